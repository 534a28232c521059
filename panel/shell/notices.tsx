import type { VNode } from 'preact';
import { plural, shortfallsOf } from '../../analysis/text/words.ts';
import { FailureLine } from '../parts/failure-line.tsx';
import { breakpointText } from '../state/breakpoints.ts';
import type { NamedFile } from '../state/files.ts';
import { useStore, type Store } from '../state/store.ts';
import { ActionButton, type Action } from '../widgets/action-button.tsx';
import { Command } from '../widgets/command.tsx';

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

function staticText(tag: string | undefined, isAllStatic: boolean): string {
  const why = isAllStatic
    ? 'No component on this page has an interactive render mode'
    : 'It is in static markup, outside every interactive root';
  return `Nothing at that <${tag ?? 'node'}> is interactive. ${why}, so no Blazor handler runs there. Give its component a render mode, such as @rendermode InteractiveServer.`;
}

function fileNotices({ files, feed }: Store): Notice[] {
  const file = files.shown.value;
  const progress = files.progress.value;
  const problem = files.problem.value;
  const cut = (each: NamedFile | undefined): Notice[] =>
    each?.isCutShort
      ? [
          {
            level: 'warning',
            text: `${each.name} is cut short, and is read up to batch ${each.recording.batches.length}.`,
          },
        ]
      : [];
  const notices: (Notice | false)[] = [
    !!problem && {
      level: 'error',
      text: problem,
      action: { label: 'Dismiss', run: () => (files.problem.value = undefined) },
    },
    !!progress && { level: 'info', text: progress },
    !!file &&
      !feed.connection.hasNoApp && {
        level: 'info',
        text: `This is the file ${file.name}.`,
        action: { label: 'Back to the app', run: () => files.close('shown') },
      },
  ];
  return [...notices.filter((notice) => !!notice), ...cut(file), ...cut(files.baseline.value)];
}

function noticesOf(store: Store): Notice[] {
  const { feed, recording, page, breakpoints, settings } = store;
  const hasApp = store.hasApp.value;
  const notices = fileNotices(store);
  const reload = hasApp ? { label: 'Reload page', run: () => feed.reloadPage() } : undefined;
  const resume = (label: string): Action | undefined =>
    hasApp ? { label, run: () => feed.setPaused(false) } : undefined;

  for (const { fault, renderers } of recording.pages.values()) {
    if (fault) {
      const text = `Recording stopped at a fault in RenderScope: ${fault.message}. Your app is not affected.`;
      notices.push({ level: 'error', text, detail: fault.stack, action: resume('Try again') });
    }
    for (const renderer of renderers.values()) {
      const { info, lostTrack, components, failure } = renderer;
      for (const shortfall of shortfallsOf(info))
        notices.push({ level: info.limitation || info.package ? 'warning' : 'info', ...shortfall });
      if (failure)
        notices.push({
          level: 'error',
          text: 'Unhandled in the app: ',
          more: <FailureLine failure={failure} renderer={renderer} />,
        });
      else if (info.isCutOff && hasApp && [...renderer.roots].some(({ gone }) => gone === undefined))
        notices.push({
          level: 'warning',
          text: 'The connection to the server is down. Recording goes on when it is back.',
          action: reload,
        });
      if (lostTrack && (components.size || renderers.size > 1)) {
        notices.push({
          level: 'error',
          text: `The ${info.host} components are not followed, because ${lostTrack}.`,
          action: reload,
        });
      }
    }
  }
  if (!hasApp) return notices;
  if (feed.unreachable.value === 'extension' && recording.renderers.length) {
    notices.push({
      level: 'error',
      text: 'The extension was reloaded. Close and reopen DevTools, then reload the page.',
    });
  }
  if (feed.refusal.value) {
    notices.push({
      level: 'warning',
      text: `A message from the page was refused: ${feed.refusal.value}.`,
      action: reload,
    });
  }
  if (feed.gapReason.value === 'behind') {
    notices.push({
      level: 'warning',
      text: 'The app rendered faster than the panel could follow. The timeline marks where batches were left out.',
      action: { label: 'Dismiss', run: () => (feed.gapReason.value = undefined) },
    });
  }
  if (feed.gapReason.value === 'full') {
    notices.push({
      level: 'error',
      text: 'The page sent more components than the panel has memory for, so the recording was dropped and paused.',
    });
  }
  if (feed.isPaused.value && recording.renderers.length) {
    notices.push({
      level: 'info',
      text: 'Recording is paused, so the app may have moved on.',
      action: resume('Resume'),
    });
  }
  const missed = page.staticPick.value;
  if (missed) {
    const text = staticText(missed.tag, !recording.pages.get(missed.frame)?.renderers.size);
    notices.push({
      level: 'warning',
      text,
      action: { label: 'Dismiss', run: () => (page.staticPick.value = undefined) },
    });
  }
  for (const each of breakpoints.list.value) {
    const text = `The page pauses in the debugger when ${breakpointText(each)}.${feed.connection.elements ? '' : ' That needs DevTools to be open.'}`;
    notices.push({ level: 'info', text, action: { label: 'Remove', run: () => breakpoints.toggle(each) } });
  }
  if (recording.overflowed) {
    notices.push({
      level: 'info',
      text: `The oldest ${plural(recording.dropped, 'batch', 'batches')} went, to keep within ${settings.value.memoryMb} MB. That is a setting.`,
    });
  }
  return notices;
}

export function Notices(): VNode {
  return (
    <div class="notices">
      {noticesOf(useStore()).map(({ level, text, detail, action, command, more }, index) => (
        <div key={index} class={`notice is-${level}`} role={level === 'error' ? 'alert' : 'status'}>
          <span class="grow wrap" title={detail}>
            {text}
            {more} {command && <Command text={command} />}
          </span>
          {action && <ActionButton {...action} />}
        </div>
      ))}
    </div>
  );
}
