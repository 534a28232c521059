import type { VNode } from 'preact';
import { plural, shortfallsOf } from '../../analysis/words.ts';
import { useStore, type Store } from '../state/store.ts';
import { Command } from '../widgets/command.tsx';
import { FailureLine } from '../widgets/failure-line.tsx';
import { ActionButton, type Action } from '../widgets/empty.tsx';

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

function noticesOf({ feed, recording }: Store): Notice[] {
  const notices: Notice[] = [];
  const reload: Action = { label: 'Reload page', run: () => feed.reloadPage() };
  const resume = (label: string): Action => ({ label, run: () => feed.setPaused(false) });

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
      if (lostTrack && (components.size || renderers.size > 1)) {
        notices.push({
          level: 'error',
          text: `The ${info.host} components are not followed, because ${lostTrack}.`,
          action: reload,
        });
      }
    }
  }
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
  if (feed.isPaused.value && recording.renderers.length) {
    notices.push({
      level: 'info',
      text: 'Recording is paused, so the app may have moved on.',
      action: resume('Resume'),
    });
  }
  if (recording.overflowed) {
    notices.push({
      level: 'info',
      text: `The oldest ${plural(recording.dropped, 'batch', 'batches')} went, to limit memory.`,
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
