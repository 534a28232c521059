import type { FramesLost, Trigger } from '../protocol/batch.ts';
import type { PageState, RendererInfo } from '../protocol/messages.ts';
import type { RecordedBatch } from '../recording/model.ts';

// Sentences that the panel, the popup and the command share.

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

export const milliseconds = (ms: number): string => (ms < 0.1 ? '<0.1 ms' : `${ms.toFixed(ms < 100 ? 1 : 0)} ms`);

export function triggerText({ event, handler, followUp }: Trigger): string {
  if (!event) return 'no event';
  return `${followUp ? 'after ' : ''}${event}${handler ? ` → ${handler}` : ''}`;
}

export const FRAMES_LOST: Record<FramesLost, string> = {
  overwritten:
    'The component rendered again later in this batch, and Blazor had reused these frames by the time the batch arrived.',
  disposed:
    'The component was disposed in this batch, and Blazor had released its frames by the time the batch arrived.',
  source: 'The heap of this app could not be read, and a batch alone carries only the frames that it inserts.',
};

/** What a page without batches is, and what to do about it. */
export const PAGE_STATES: Record<Exclude<PageState, 'running'>, { title: string; advice: string }> = {
  none: { title: 'No Blazor on this page', advice: 'Open a Blazor WebAssembly app on .NET 8 or later.' },
  starting: {
    title: 'Blazor is starting',
    advice: 'Its script has loaded, and nothing has rendered yet. If this lasts, look for an error in the console.',
  },
  static: {
    title: 'This page is rendered statically',
    advice:
      'No component runs in the browser, so there are no batches. Open a page with the InteractiveWebAssembly render mode.',
  },
  server: {
    title: 'This page uses Blazor Server',
    advice: 'Its components run on the server, and this version of RenderScope reads only WebAssembly apps.',
  },
  unsupported: {
    title: 'This version of .NET is not understood',
    advice: 'Its runtime does not give access to its memory as .NET 8, 9 and 10 do.',
  },
};

export const limitationText = (reason: string): string =>
  `The .NET heap was not understood (${reason}). Edits and the tree by id are recorded; type names, values and full frames are unknown.`;

export const hostText = ({ host, runtime }: RendererInfo): string => (runtime ? `${host}, .NET ${runtime}` : host);

export const editsText = (count: number): string => (count ? plural(count, 'edit') : 'no edit');

export const batchText = ({ number, trigger, renders, editCount }: RecordedBatch): string =>
  `Batch ${number}: ${triggerText(trigger)}, ${plural(renders.length, 'render')}, ${editsText(editCount)}`;
