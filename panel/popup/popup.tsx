import { render, type VNode } from 'preact';
import { hostText, PAGE_STATES, plural, shortfallsOf, shortfallText, SLOWDOWN } from '../../analysis/text/words.ts';
import type { PageStatus } from '../../protocol/messages.ts';
import '../base.css';
import './popup.css';

function StatusReport({ status }: { status: PageStatus | undefined }): VNode {
  if (!status) {
    return (
      <>
        <h1>RenderScope is not in this page</h1>
        <p>
          If the page was open before the extension was installed, reload it. The browser’s own pages cannot be read.
        </p>
      </>
    );
  }
  const { state, renderers, fault } = status;
  return (
    <>
      <h1>{state === 'running' ? 'Blazor is running on this page' : PAGE_STATES[state].title}</h1>
      {renderers.map((info) => (
        <p key={info.id} class="found">
          {hostText(info)} · {plural(info.serial, 'batch', 'batches')} so far
        </p>
      ))}
      {renderers.flatMap(shortfallsOf).map((shortfall, index) => (
        <p key={index}>{shortfallText(shortfall)}</p>
      ))}
      {fault && <p>Recording stopped at a fault in RenderScope: {fault}.</p>}
      <p>
        {state === 'running'
          ? 'Open DevTools (F12, or ⌥⌘I on a Mac) and choose the RenderScope tab.'
          : PAGE_STATES[state].advice}
      </p>
    </>
  );
}

/** `status` is undefined when the page does not answer. */
export function mountPopup(parent: HTMLElement, status: PageStatus | undefined, openWindow?: () => void): void {
  const hasBlazor = status && status.state !== 'none';
  render(
    <main class="popup">
      <StatusReport status={status} />
      {openWindow && hasBlazor && (
        <>
          <button type="button" class="open-window" onClick={openWindow}>
            Open in a window
          </button>
          <p>{SLOWDOWN} In a window of its own, the panel shows true times.</p>
        </>
      )}
    </main>,
    parent,
  );
}
