import { isBroken, verdictText, type Verdict } from '../../analysis/budget/budget.ts';
import { evidenceLines } from '../../analysis/budget/call-limits.ts';
import type { Finding } from '../../analysis/findings/finding.ts';
import { RULES } from '../../analysis/findings/rule-list.ts';
import type { Rule } from '../../analysis/findings/rule.ts';
import { INCOMPLETE } from '../../analysis/text/gaps.ts';
import { escaped } from '../../common/escaped.ts';
import { printable } from '../../common/quote.ts';
import { manualAddress } from '../files/installation.ts';
import { findingLines } from './finding-output.ts';

interface Case {
  name: string;
  /** `system-out` passes. */
  outcome?: { tag: 'failure' | 'skipped' | 'system-out'; message: string; lines?: string[] };
}

/** XML cannot hold most control characters at all. */
const xmlText = (text: string): string => escaped(printable(text)).replace(/[\ufffe\uffff]/g, '?');

function suite(name: string, file: string, cases: Case[]): string[] {
  const count = (tag: string): number => cases.filter(({ outcome }) => outcome?.tag === tag).length;
  const body = cases.map(({ name: title, outcome }) => {
    const message = outcome && outcome.tag !== 'system-out' ? ` message="${xmlText(outcome.message)}"` : '';
    const inner = outcome
      ? `<${outcome.tag}${message}>${(outcome.lines ?? []).map(xmlText).join('\n')}</${outcome.tag}>`
      : '';
    return `    <testcase classname="${xmlText(`${file}.${name}`)}" name="${xmlText(title)}">${inner}</testcase>`;
  });
  return cases.length
    ? [
        `  <testsuite name="${name}" tests="${cases.length}" failures="${count('failure')}" errors="0" skipped="${count('skipped')}">`,
        ...body,
        '  </testsuite>',
      ]
    : [];
}

/** A test case for each limit, for each finding, and for each rule that found nothing. */
export function junitOf(
  file: string,
  verdicts: Verdict[],
  findings: Finding[],
  unchecked: Rule[],
  gaps: string[],
): string {
  const limits = verdicts.map((verdict): Case => ({
    name: `${verdict.subject}: ${verdict.name}`,
    outcome: isBroken(verdict)
      ? { tag: 'failure', message: verdictText(verdict), lines: evidenceLines(verdict) }
      : undefined,
  }));
  const rules = RULES.flatMap((rule): Case[] => {
    const own = findings.filter((finding) => finding.rule === rule);
    if (!own.length)
      return [
        {
          name: rule.id,
          outcome: unchecked.includes(rule) ? { tag: 'skipped', message: 'This needs the .NET part.' } : undefined,
        },
      ];
    return own.map((finding) => ({
      name: finding.id,
      outcome: {
        tag: finding.severity === 'hint' ? 'system-out' : 'failure',
        message: finding.message,
        lines: findingLines(finding, manualAddress()),
      },
    }));
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<testsuites name="renderscope">',
    ...suite(
      'recording',
      file,
      gaps.map((message) => ({ name: INCOMPLETE, outcome: { tag: 'failure', message } })),
    ),
    ...suite('budget', file, limits),
    ...suite('findings', file, rules),
    '</testsuites>',
    '',
  ].join('\n');
}
