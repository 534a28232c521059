import { cached, memoised } from '../../common/cached.ts';
import { lengthOf, type Period } from './interaction.ts';
import { coveredMs, isWithin, merged } from './periods.ts';
import { isSampled, type Step, type StepKind, type Story } from './steps.ts';

/** `starting` is the load before the app's first sign of life. `own` is RenderScope's, and `waiting` all that is left. */
export type ShareKind = StepKind | 'starting' | 'own' | 'waiting';

export interface Share {
  kind: ShareKind;
  ms: number;
  steps: Step[];
}

const includesRenders = ({ span }: Step): boolean => span?.role === 'call' || span?.role === 'task';

/** Where steps overlap, the time goes to the first of these: what runs comes before what is only waited for. */
function inOrderOfClaim(all: Step[]): Step[][] {
  const steps = all.filter((step) => !isSampled(step));
  const running = merged(steps.filter(({ kind }) => kind === 'code' || kind === 'render'));
  const of = (wanted: StepKind): Step[] => steps.filter(({ kind, span }) => kind === wanted && !span?.isToDotnet);
  const synchronous = (kind: StepKind): Step[] => of(kind).filter((step) => isWithin(step, running));
  return [
    of('dom'),
    synchronous('sql'),
    synchronous('interop'),
    of('code').filter((step) => !includesRenders(step)),
    of('render'),
    of('code'),
    of('sql'),
    // The page's own request for a response spans all of that response.
    of('http').filter(({ span }) => span?.isFromServer),
    ...(['response', 'http', 'interop', 'network', 'delay'] as const).map(of),
    // A kind of span with no place above comes last.
    ...[...new Set(steps.map(({ kind }) => kind))].map(of),
  ];
}

/** Blazor makes this call once, as a renderer begins. */
const RENDERER_BEGINS = 'Blazor._internal.attachWebRendererInterop';

/** From the page that asked for a renderer until that renderer's first batch. */
function startsOfRenderers({ steps, start }: Story): Period[] {
  return steps
    .filter(({ name }) => name === RENDERER_BEGINS)
    .map((call) => ({
      start:
        steps.findLast((step) => step.kind === 'response' && step.end <= call.start)?.end ??
        Math.max(start, call.start),
      end: steps.find((step) => step.batch && step.start >= call.start)?.start ?? call.end,
    }));
}

/** Where the time went, the largest share first. They add up to its length. */
export const sharesOf = memoised((story: Story): Share[] => {
  const { steps } = story;
  const shares = new Map<ShareKind, Share>();
  const shareOf = (kind: ShareKind): Share =>
    cached(shares, kind, () => ({ kind, ms: 0, steps: steps.filter((step) => step.kind === kind) }));
  let claimed: Period[] = [];
  function claim(kind: ShareKind, periods: Period[]): void {
    const before = coveredMs(claimed);
    const inside = periods.map(({ start, end }) => ({
      start: Math.max(start, story.start),
      end: Math.min(end, story.end),
    }));
    claimed = merged([...claimed, ...inside]);
    shareOf(kind).ms += coveredMs(claimed) - before;
  }

  for (const claimants of inOrderOfClaim(steps)) if (claimants[0]) claim(claimants[0].kind, claimants);
  const firstOfApp = steps.find(({ kind, span }) => (kind !== 'http' && kind !== 'log') || span?.host);
  const firstOfHost = steps.find(({ batch, span }) => batch ?? (span?.renderer && !span.renderer.response));
  if (story.kind === 'load' && firstOfApp)
    claim('starting', [
      {
        start: story.start,
        end: (story.responses.length ? (firstOfHost ?? firstOfApp) : firstOfApp).start,
      },
    ]);

  claim('starting', startsOfRenderers(story));

  // The .NET part reads a batch between its renders and its leaving. The hook alone does so inside the call into .NET.
  const trips = steps.flatMap(({ kind, batch, end }) =>
    kind === 'render' && batch?.rendering ? { batch, start: end } : [],
  );
  claim(
    'own',
    trips.map(({ batch, start }) => ({ start, end: Math.min(batch.time, start + batch.hookMs) })),
  );
  claim(
    'network',
    trips.map(({ batch, start }) => ({ start, end: batch.bytes === undefined ? start : batch.time })),
  );
  if (steps.some(includesRenders)) {
    const ownMs = Math.min(
      shareOf('code').ms,
      story.batches.reduce((sum, { hookMs }) => sum + hookMs, 0),
    );
    shareOf('code').ms -= ownMs;
    shareOf('own').ms += ownMs;
  }
  shareOf('waiting').ms = Math.max(0, lengthOf(story) - coveredMs(claimed));
  return [...shares.values()].filter(({ ms }) => ms > 0).sort((a, b) => b.ms - a.ms);
});
