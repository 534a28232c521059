import type { FramesLost } from '../../protocol/batch.ts';
import type { PackageInfo, PageState, RendererInfo } from '../../protocol/messages.ts';
import type { RecordedBatch } from '../../recording/model.ts';
import { triggerText } from './trigger-text.ts';

// Sentences that the panel, the popup and the command share.

/** Many times as quick as `toLocaleString`. */
const NUMBERS = new Intl.NumberFormat('en');

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${NUMBERS.format(count)} ${count === 1 ? one : many}`;

export function milliseconds(ms: number): string {
  if (ms < 0.01) return '<0.01 ms';
  if (ms < 1) return `${ms.toFixed(2)} ms`;
  return `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;
}

/** As `milliseconds`, but in seconds from one second. */
export const duration = (ms: number): string =>
  ms < 999.5 ? milliseconds(ms) : `${(ms / 1000).toFixed(ms < 9995 ? 2 : 1)} s`;

const LISTS = new Intl.ListFormat('en-GB');

/** As in "a, b and c". */
export const listed = (parts: readonly string[]): string => LISTS.format(parts);

export const SLOWDOWN = 'A Blazor app runs slower while DevTools is open.';

export const FRAMES_LOST: Record<FramesLost, string> = {
  overwritten:
    'The component rendered again later in this batch, and Blazor had reused these frames by the time the batch arrived.',
  disposed:
    'The component was disposed in this batch, and Blazor had released its frames by the time the batch arrived.',
  source: 'Only the batch itself could be read, and a batch carries only the frames that it inserts.',
};

export const rebuiltText = (lost: FramesLost): string =>
  `Rebuilt from the edits, so sequence numbers, keys, regions and parameters are unknown. ${FRAMES_LOST[lost]}`;

/** What a page without batches is, and what to do about it. */
export const PAGE_STATES: Record<Exclude<PageState, 'running'>, { title: string; advice: string }> = {
  none: { title: 'No Blazor on this page', advice: 'Open a Blazor app on .NET 8 or later.' },
  starting: {
    title: 'Blazor is starting',
    advice: 'Its script has loaded, and nothing has rendered yet. If this lasts, look for an error in the console.',
  },
  static: {
    title: 'This page is rendered statically',
    advice: 'No component on it has an interactive render mode, so there are no batches.',
  },
  unsupported: {
    title: 'This version of .NET is not supported',
    advice:
      'RenderScope needs .NET 8 or later, and on WebAssembly the Mono runtime. It cannot read the memory of CoreCLR.',
  },
};

const RUN_WITH_DOTNET_PART = 'renderscope run -- dotnet watch';
/** The NuGet package is in no registry. This works in the folder of an app that has the npm package installed. */
export const ADD_PACKAGE = 'dotnet add package RenderScope --source node_modules/renderscope/dist/nuget';

export interface Shortfall {
  text: string;
  /** What mends it. */
  command?: string;
}

function packageShortfall({ state, version, problem }: PackageInfo): Shortfall | undefined {
  const name = `The app’s RenderScope package (${version})`;
  if (state === 'older')
    return { text: `${name} is too old for this extension, and is not used. Update it:`, command: ADD_PACKAGE };
  if (state === 'newer')
    return { text: `${name} is newer than this extension, and is not used. Update the extension.` };
  return state === 'failed'
    ? { text: `${name} has stopped: ${problem ?? 'it gave no reason'}. The app is not affected.` }
    : undefined;
}

/** Why less is known of a renderer than could be. */
export function shortfallsOf(info: RendererInfo): Shortfall[] {
  const { limitation, capabilities } = info;
  const unknown = 'Edits and the tree by id are recorded. Type names, values and full frames are unknown.';
  const heap = limitation && `RenderScope could not read this app’s .NET memory (${limitation}). ${unknown}`;
  const isBare = !info.package && !limitation && !capabilities.includes('types');
  return [
    heap ? { text: heap } : undefined,
    isBare
      ? {
          text: 'For names, values, keys and times, start the app with RenderScope’s .NET part:',
          command: RUN_WITH_DOTNET_PART,
        }
      : info.package && packageShortfall(info.package),
  ].filter((shortfall) => shortfall !== undefined);
}

export const shortfallText = ({ text, command }: Shortfall): string => (command ? `${text} ${command}` : text);

export const OVERFULL = 'There are thousands of findings, so some hints or warnings are left out. No error is.';

export const uncheckedText = (rules: string[]): string =>
  `${plural(rules.length, 'rule')} could not be checked without the .NET part, which gives types, values and frames: ${rules.join(', ')}.`;

export const hostText = ({ host, runtime }: RendererInfo): string => (runtime ? `${host}, .NET ${runtime}` : host);

export const editsText = (count: number): string => (count ? plural(count, 'edit') : 'no edit');

export const batchText = (
  { number, trigger, renders, editCount }: RecordedBatch,
  origin = triggerText(trigger),
): string => `Batch ${number}: ${origin}, ${plural(renders.length, 'render')}, ${editsText(editCount)}`;
