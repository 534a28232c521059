import { onOneLine } from '../../common/text-parts.ts';
import { distinctNameOf } from '../../recording/model.ts';
import type { Finding } from '../findings/finding.ts';
import { costText } from '../findings/wording.ts';
import { placeText } from '../text/trigger-text.ts';
import { plural } from '../text/words.ts';
import type { Redactor } from './redactor.ts';

/** On one line, and with nothing that Markdown or an issue tracker would act on. */
const asText = (text: string): string => onOneLine(text).replace(/[\\`*_[\]<>&~|@#]/g, '\\$&');

function fenced(code: string): string[] {
  const longest = Math.max(2, ...Array.from(code.matchAll(/`+/g), ([ticks]) => ticks.length));
  const fence = '`'.repeat(longest + 1);
  return ['', `${fence}razor`, code, fence];
}

/** For a coding agent or a bug report. Likely secrets are taken out, and a file has only its name. */
export function findingMarkdown(finding: Finding, redactor: Redactor): string {
  const { rule, severity, component, source, isUnplaced, message, advice, code, cost, occurrences } =
    redactor.finding(finding);
  const { host, runtime } = component.renderer.info;
  const facts = {
    Where: [isUnplaced ? 'unknown' : distinctNameOf(component), source && placeText(source)].filter(Boolean).join(', '),
    Cost: [costText(cost), occurrences > 1 && plural(occurrences, 'time')].filter(Boolean).join(', '),
    Host: runtime ? `${host}, .NET ${runtime}` : host,
    Fix: advice,
  };
  return [
    `### ${asText(rule.title)}`,
    '',
    `RenderScope ${severity} \`${rule.id}\`: ${asText(message)}`,
    '',
    ...Object.entries(facts).flatMap(([label, text]) => (text ? `- **${label}:** ${asText(text)}` : [])),
    ...(code.length ? fenced(code.join('\n')) : []),
    '',
  ].join('\n');
}
