import type { Action } from '../../../analysis/actions/action.ts';
import { tokensOf, type HtmlToken } from '../../../analysis/sharing/html-tokens.ts';
import { htmlOf } from '../../../analysis/static/static-html.ts';
import { plural } from '../../../analysis/text/words.ts';
import { shorten } from '../../../common/quote.ts';
import { markupAt } from '../../../recording/markup.ts';
import { actionTable } from '../../output/action-output.ts';
import { summaryOf } from '../../output/finding-output.ts';
import type { Answer } from '../answer.ts';
import type { Subject } from '../subject.ts';
import { storyOfAction } from './actions.ts';
import { caveatsOf } from './findings.ts';
import { workText } from './work-text.ts';

const MOST = { controls: 40, actions: 15, storyLines: 30, findings: 15, labelLength: 40, labelTokens: 30 };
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

/** Where a live recording stood before an action. */
interface Standing {
  position: number;
  url: string | undefined;
  findings: Set<string>;
}

export const standingOf = (subject: Subject): Standing => ({
  position: subject.copy.position,
  url: subject.recording.pages.get(0)?.url,
  findings: new Set(subject.report().findings.map(({ fullId }) => fullId)),
});

/** One action is told whole, and several are listed. */
function actionLines(subject: Subject, actions: Action[], isNews: boolean): string[] {
  const shown = actions.filter(({ isQuiet }) => !isQuiet);
  const deeds = actions.filter(({ mark }) => mark.sort !== 'series');
  const main = isNews ? (deeds.findLast(({ isQuiet }) => !isQuiet) ?? deeds.at(-1)) : undefined;
  const others = shown.filter((action) => action !== main).slice(-MOST.actions);
  const story = main ? storyOfAction(subject, main) : [];
  const cut = story.length > MOST.storyLines ? [`… Call actions with number ${main?.number} for the rest.`] : [];
  return [...story.slice(0, MOST.storyLines), ...cut, ...(others.length ? actionTable(others) : [])];
}

/** What a recording has, or with `earlier` what it has gained since then. */
export function overview(subject: Subject, options: { earlier?: Standing; listsControls: boolean }): Answer {
  const { earlier, listsControls } = options;
  const { recording, analysis } = subject;
  const from = earlier ? subject.copy.momentAt(earlier.position) : 0;
  const batches = recording.journal.after(from).flatMap(({ batch }) => batch ?? []);
  const actions = earlier ? analysis.actions.changedAfter(from) : analysis.actions.all;
  const report = subject.report();
  const findings = report.findings.filter(({ fullId }) => !earlier?.findings.has(fullId));
  const caveats = caveatsOf(subject, report);
  const count = actions.filter(({ mark, isQuiet }) => mark.sort !== 'series' || !isQuiet).length;
  const work = count || batches.length ? `${plural(count, 'action')}, with ${workText(batches)}` : 'Nothing rendered';
  const news = earlier && report.findings.length ? ` so far, ${findings.length} new` : '';
  return {
    summary: `${work}. ${summaryOf(report.findings)}${news}.${caveats.summary}`,
    lines: [
      ...caveats.lines,
      ...findings.slice(0, MOST.findings).map(({ severity, id }) => `${severity} ${id}`),
      ...actionLines(subject, actions, !!earlier),
      ...(listsControls ? controlLines(subject) : []),
    ],
    next: findings.length ? 'Next: findings, for each one’s line and fix.' : 'Next: act, tree or actions.',
  };
}
