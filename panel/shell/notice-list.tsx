import type { VNode } from 'preact';
import { droppedPhrase, IS_BLANKED, notedGaps } from '../../analysis/text/gaps.ts';
import { closureText } from '../../analysis/text/interaction-text.ts';
import { GIVE_RENDER_MODE, omittedText } from '../../analysis/text/response-text.ts';
import { plural, shortfallsOf } from '../../analysis/text/words.ts';
import type { Page, Renderer } from '../../recording/model.ts';
import { FailureLine } from '../parts/failure-line.tsx';
import { breakpointText } from '../state/breakpoints.ts';
import type { Store } from '../state/store.ts';
import type { Action } from '../widgets/action-button.tsx';

interface Notice {
  level: 'error' | 'warning' | 'info';
  text: string;
  /** Shown on hover. */
  detail?: string;
  action?: Action;
  /** A command to copy. */
  command?: string;
  /** Follows the text. */
  more?: VNode;
}

const reloadAction = ({ hasApp, feed }: Store): Action | undefined =>
  hasApp.value ? { label: 'Reload page', run: () => feed.reloadPage() } : undefined;

const resumeAction = ({ hasApp, feed }: Store, label: string): Action | undefined =>
  hasApp.value ? { label, run: () => feed.setPaused(false) } : undefined;

const dismissAction = (reason: { value: unknown }): Action => ({
  label: 'Dismiss',
  run: () => (reason.value = undefined),
});

function* fileNotices({ files, feed }: Store): Iterable<Notice> {
  const shown = files.shown.value;
  const progress = files.progress.value;
  const problem = files.problem.value;
  if (problem) yield { level: 'error', text: problem, action: dismissAction(files.problem) };
  if (progress) yield { level: 'info', text: progress };
  if (shown && !feed.connection.hasNoApp) {
    yield {
      level: 'info',
      text: `This is the file ${shown.name}.`,
      action: { label: 'Back to the app', run: () => files.close('shown') },
    };
  }
  for (const file of [shown, files.baseline.value]) {
    if (!file) continue;
    const { name, recording, isCutShort } = file;
    const gaps = notedGaps(recording).join(', and ');
    const what = isCutShort
      ? `is cut short, and is read up to batch ${recording.batches.length}`
      : `is not whole, because ${gaps}`;
    if (gaps) yield { level: 'warning', text: `${name} ${what}.` };
    if (recording.isBlanked) yield { level: 'info', text: `${name} ${IS_BLANKED}.` };
  }
}

const hasLiveRoot = ({ roots }: Renderer): boolean => [...roots].some(({ gone }) => gone === undefined);

function* rendererNotices(store: Store, renderer: Renderer, isAlone: boolean): Iterable<Notice> {
  const { info, lostTrack, components, crashes, closure } = renderer;
  const failure = crashes.at(-1)?.failure;
  if (info.isOutline) {
    yield { level: 'info', text: `Reading the values and frames of ${plural(components.size, 'component')}…` };
    return;
  }
  const shortfallLevel = info.limitation || info.package ? 'warning' : 'info';
  for (const shortfall of shortfallsOf(info)) yield { level: shortfallLevel, ...shortfall };

  if (failure) {
    yield {
      level: 'error',
      text: 'Unhandled in the app: ',
      more: <FailureLine failure={failure} renderer={renderer} />,
    };
  } else if (closure && closure.moment > store.recording.journal.start) {
    yield { level: 'error', text: closureText(closure) };
  }
  if (!failure && info.isCutOff && store.hasApp.value && hasLiveRoot(renderer)) {
    yield {
      level: 'warning',
      text: 'The connection to the server is down. Recording goes on when it is back.',
      action: reloadAction(store),
    };
  }

  const isToldByEmptyState = isAlone && !components.size;
  if (lostTrack && !isToldByEmptyState) {
    yield {
      level: 'error',
      text: `The ${info.host} components are not being recorded, because ${lostTrack}.`,
      action: reloadAction(store),
    };
  }
}

function* pageNotices(store: Store, { fault, renderers }: Page): Iterable<Notice> {
  if (fault) {
    yield {
      level: 'error',
      text: `Recording stopped at a fault in RenderScope: ${fault.message}. Your app is not affected.`,
      detail: fault.stack,
      action: resumeAction(store, 'Try again'),
    };
  }
  for (const renderer of renderers.values()) yield* rendererNotices(store, renderer, renderers.size === 1);
}

function* responseNotices({ recording, moment }: Store): Iterable<Notice> {
  for (const response of recording.responses.shownAt(moment.value)) {
    const { info, renderer } = response;
    const text = omittedText(response);
    if (text) yield { level: 'warning', text };
    if (info.failure)
      yield {
        level: 'error',
        text: 'The request failed: ',
        more: <FailureLine failure={info.failure} renderer={renderer} />,
      };
  }
}

function* feedNotices(store: Store): Iterable<Notice> {
  const { feed, recording } = store;
  if (feed.unreachable.value === 'extension' && recording.renderers.length) {
    yield { level: 'error', text: 'The extension was reloaded. Close and reopen DevTools, then reload the page.' };
  }
  if (feed.refusal.value) {
    yield {
      level: 'warning',
      text: `A message from the page was refused: ${feed.refusal.value}.`,
      action: reloadAction(store),
    };
  }
  if (feed.gapReason.value === 'behind') {
    yield {
      level: 'warning',
      text: 'The app rendered faster than the panel could follow. The timeline marks where batches were left out.',
      action: dismissAction(feed.gapReason),
    };
  }
  if (feed.gapReason.value === 'full') {
    yield {
      level: 'error',
      text: 'The page sent more components than the panel has memory for, so the recording was dropped and paused.',
    };
  }
  if (feed.isPaused.value && recording.renderers.length) {
    yield {
      level: 'info',
      text: 'Recording is paused, so the app may have moved on.',
      action: resumeAction(store, 'Resume'),
    };
  }
}

function* staticPickNotice({ page, recording }: Store): Iterable<Notice> {
  const pick = page.staticPick.value;
  if (!pick) return;
  const tag = pick.tag ?? 'node';
  const isAllStatic = !recording.pages.get(pick.frame)?.renderers.size;
  const why = isAllStatic
    ? 'No component on this page has an interactive render mode'
    : 'It is in static markup, outside every interactive root';
  const advice = 'Give its component a render mode, such as @rendermode InteractiveServer.';
  yield {
    level: 'warning',
    text: `Nothing at that <${tag}> is interactive. ${why}, so no Blazor handler runs there. ${advice}`,
    action: dismissAction(page.staticPick),
  };
}

function* unheardClickNotice({ page }: Store): Iterable<Notice> {
  const text = page.unheardClick.value;
  if (text) yield { level: 'info', text: `${text} ${GIVE_RENDER_MODE}`, action: dismissAction(page.unheardClick) };
}

function* breakpointNotices({ breakpoints, feed }: Store): Iterable<Notice> {
  const caveat = feed.connection.elements ? '' : ' That needs DevTools to be open.';
  for (const breakpoint of breakpoints.list.value) {
    yield {
      level: 'info',
      text: `The page pauses in the debugger when ${breakpointText(breakpoint)}.${caveat}`,
      action: { label: 'Remove', run: () => breakpoints.toggle(breakpoint) },
    };
  }
}

function* overflowNotice({ recording, settings }: Store): Iterable<Notice> {
  if (!recording.overflowed) return;
  yield {
    level: 'info',
    text: `The oldest ${droppedPhrase(recording)} to stay within ${settings.value.memoryMb} MB. Raise the limit in Settings.`,
  };
}

export function* noticesOf(store: Store): Iterable<Notice> {
  yield* fileNotices(store);
  for (const page of store.recording.pages.values()) yield* pageNotices(store, page);
  yield* responseNotices(store);
  if (!store.hasApp.value) return;
  yield* feedNotices(store);
  yield* staticPickNotice(store);
  yield* unheardClickNotice(store);
  yield* breakpointNotices(store);
  yield* overflowNotice(store);
}
