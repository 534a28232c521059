import type { RecordedBatch } from '../../recording/model.ts';
import { milliseconds } from './words.ts';

export function bytesText(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  if (bytes < 1e6) return `${(bytes / 1000).toFixed(1)} kB`;
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

/** The figures that are known for a batch, each with its name. */
export function costsOf({ handlerMs, dotnetMs, roundTripMs, domMs, bytes }: RecordedBatch): string[] {
  const times = Object.entries({ handler: handlerMs, '.NET': dotnetMs, 'round trip': roundTripMs, DOM: domMs });
  const known = times.flatMap(([name, ms]) => (ms === undefined ? [] : `${name} ${milliseconds(ms)}`));
  return bytes === undefined ? known : [...known, bytesText(bytes)];
}

/** The one time that says most, named unless it is the whole. */
export function headlineTime({ dotnetMs, roundTripMs, domMs, bytes }: RecordedBatch): string | undefined {
  if (roundTripMs !== undefined) return `round trip ${milliseconds(roundTripMs)}`;
  if (dotnetMs === undefined) return domMs === undefined ? undefined : `DOM ${milliseconds(domMs)}`;
  const isWhole = bytes === undefined && domMs !== undefined;
  return isWhole ? milliseconds(dotnetMs + domMs) : `.NET ${milliseconds(dotnetMs)}`;
}
