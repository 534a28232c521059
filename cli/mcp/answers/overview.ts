import { interactionsOf } from '../../../analysis/interactions/interactions.ts';
import { tokensOf, type HtmlToken } from '../../../analysis/sharing/html-tokens.ts';
import { htmlOf } from '../../../analysis/static/static-html.ts';
import { plural } from '../../../analysis/text/words.ts';
import { shorten } from '../../../common/quote.ts';
import { markupAt } from '../../../recording/markup.ts';
import { interactionTable } from '../../commands/interactions.ts';
import { summaryOf } from '../../output/finding-output.ts';
import type { Answer } from '../answer.ts';
import type { Subject } from '../subject.ts';
import { caveatsOf } from './findings.ts';
import { workText } from './work-text.ts';

const MOST = { controls: 40, interactions: 15, findings: 15, labelLength: 40, labelTokens: 30 };
const CONTROLS = /^(a|button|input|select|textarea)$/;

function labelAfter(tokens: HtmlToken[], start: number, name: string): string {
  const inside = tokens.slice(start + 1, start + MOST.labelTokens);
  const end = inside.findIndex((token) => token.kind === 'end' && token.name === name);
  const texts = inside.slice(0, Math.max(0, end)).map((token) => (token.kind === 'text' ? token.text : ''));
  return texts.join('').replace(/\s+/g, ' ').trim();
}

/** From the recording and not from the page, since only the recording has had its secrets taken out. */
function controlLines({ page }: Subject): string[] {
  const html = page.roots.map((root) => (root.renderer.response ? htmlOf(root, page) : markupAt(root, page.moment)));
  const tokens = tokensOf(html.join(''));
  const controls = tokens.flatMap((token, index) => {
    if (token.kind !== 'start' || !CONTROLS.test(token.name)) return [];
    const valueOf = (wanted: string): string | undefined => token.attributes.find(({ name }) => name === wanted)?.value;
    const label = /^(a|button)$/.test(token.name)
      ? shorten(labelAfter(tokens, index, token.name), MOST.labelLength)
      : '';
    const named = ['name', 'href', 'aria-label', 'placeholder'].find(valueOf);
    const byAttribute = named && `${token.name}[${named}=${JSON.stringify(valueOf(named))}]`;
    const id = valueOf('id');
    const byId = id && (/^[a-z][\w-]*$/i.test(id) ? `#${id}` : `[id=${JSON.stringify(id)}]`);
    const target = byId || byAttribute || (label && `text=${label.replace(/…$/, '')}`);
    if (!target || valueOf('type') === 'hidden') return [];
    return { isLink: token.name === 'a', line: `  ${target}  (${[token.name, label].filter(Boolean).join(': ')})` };
  });
  const lines = [...new Set(controls.sort((a, b) => Number(a.isLink) - Number(b.isLink)).map(({ line }) => line))];
  const rest = lines.length - MOST.controls;
  return lines.length
    ? ['Targets for act:', ...lines.slice(0, MOST.controls), ...(rest > 0 ? [`  … ${rest} more`] : [])]
    : [];
}

/** What a recording has, or with `earlier` what it has gained since then. */
export function overview(subject: Subject, options: { earlier?: Subject; listsControls: boolean }): Answer {
  const { earlier, listsControls } = options;
  const { recording } = subject;
  const batches = recording.batches.slice(earlier?.recording.batches.length ?? 0);
  const since = earlier ? interactionsOf(earlier.recording).all.length : 0;
  const fresh = new Set(batches);
  const interactions = interactionsOf(recording).all.filter(
    (each) => each.number > since || each.batches.some((batch) => fresh.has(batch)),
  );
  const known = new Set(earlier?.findings.map(({ id }) => id));
  const findings = subject.findings.filter(({ id }) => !known.has(id));
  const caveats = caveatsOf(subject);
  const work = interactions.length
    ? `${plural(interactions.length, 'interaction')}, with ${workText(batches)}`
    : 'Nothing rendered';
  const news = earlier && subject.findings.length ? ` so far, ${findings.length} new` : '';
  return {
    summary: `${work}. ${summaryOf(subject.findings, 0, 0)}${news}.${caveats.summary}`,
    lines: [
      ...caveats.lines,
      ...findings.slice(0, MOST.findings).map(({ severity, id }) => `${severity} ${id}`),
      ...(interactions.length ? interactionTable(interactions.slice(-MOST.interactions)) : []),
      ...(listsControls ? controlLines(subject) : []),
    ],
    next: findings.length ? 'Next: findings, for each one’s line and fix.' : 'Next: act, tree or interactions.',
  };
}
