import type { RecordedBatch } from '../../recording/model.ts';

export type PhaseName = '.NET' | 'network' | 'server and network' | 'DOM';

export interface Phase {
  name: PhaseName;
  ms?: number;
  /** Why the time is not known. */
  unknown?: string;
}

/** A batch's time in the order in which it was spent. RenderScope's own is in none of it. */
export function phasesOf({ dotnetMs, roundTripMs, domMs, bytes }: RecordedBatch): Phase[] {
  const dom: Phase = {
    name: 'DOM',
    ms: domMs,
    unknown:
      'The batch reached the page by long polling, or in one message with other work, so its time cannot be told apart.',
  };
  const dotnet: Phase = {
    name: '.NET',
    ms: dotnetMs,
    unknown: 'No event began the batch, or it ran on a server. The .NET part measures it.',
  };
  const network: Phase = {
    name: 'network',
    ms: roundTripMs === undefined || dotnetMs === undefined ? undefined : Math.max(0, roundTripMs - dotnetMs),
    unknown: 'No event of the page began the batch, so there is no round trip to measure.',
  };
  if (bytes === undefined) return [dotnet, dom];
  if (dotnetMs === undefined && roundTripMs !== undefined)
    return [{ name: 'server and network', ms: roundTripMs }, dom];
  return [dotnet, network, dom];
}

/** The sum of what is known. Undefined when nothing is. */
export function knownMs(batch: RecordedBatch): number | undefined {
  const known = phasesOf(batch).flatMap(({ ms }) => ms ?? []);
  return known.length ? known.reduce((sum, ms) => sum + ms) : undefined;
}
