import { cached, memoised } from '../../common/cached.ts';
import type { Component } from '../../recording/model.ts';
import type { Period } from './interaction.ts';
import { isSampled, type Step, type Story } from './steps.ts';

/** From this many, like rows are folded into one. */
const FOLDED_FROM = 4;

/** One line of a waterfall: a call, a batch, or one piece of code with all its continuations. */
export interface Lane extends Period {
  key: string;
  /** It names the lane. */
  first: Step;
  steps: Step[];
  /** The like lanes that it stands for. */
  folded?: Lane[];
  /** For a lane that stands for a library's steps: its name, and the tag of the user's that they are inside. */
  title?: string;
  tag?: Component;
}

/** Ids and other numbers in an address vary from row to row, and so do the values in its query. */
export const addressShape = (address: string): string =>
  address.replace(/(?<!\/)\/(?!\/)[^/?]*\d[^/?]*/g, '/…').replace(/=[^&]*/g, '=…');

function laneKey(step: Step, index: number): string {
  const { kind, span, batch } = step;
  if (batch) return `batch ${batch.number}`;
  return (
    (kind === 'code' && !isSampled(step) ? span?.owner?.work && `work ${span.owner.work}` : undefined) ??
    span?.id ??
    `step ${index}`
  );
}

/** Lanes with the same one do the same thing for different rows, or again and again. */
function likeness({ first: { kind, name, type, span, batch } }: Lane): string {
  if (batch) return `batch ${batch.renders[0]?.component.info.type?.name}`;
  const place = span?.role === 'sampled' ? [span.within, span.owner?.caller?.source?.line] : [];
  return [kind, kind === 'http' ? addressShape(name) : name, type, span?.method, span?.error, ...place].join(' ');
}

export function laneOf(key: string, steps: Step[], folded?: Lane[]): Lane[] {
  const [first] = steps;
  const end = steps.reduce((latest, step) => Math.max(latest, step.end), 0);
  return first ? [{ key, first, steps, start: first.start, end, folded }] : [];
}

/** Code that was resumed has been waiting since it began, even if its first run was too short to be reported. */
function fromItsBeginning(lane: Lane, { start }: Story): Lane {
  const began = lane.first.span?.began ?? lane.start;
  return began >= start && began < lane.start ? { ...lane, start: began } : lane;
}

export const lanesOf = memoised((story: Story): Lane[] => {
  const byKey = new Map<string, Step[]>();
  story.steps.forEach((step, index) => cached(byKey, laneKey(step, index), () => []).push(step));
  const lanes = [...byKey]
    .flatMap(([key, steps]) => laneOf(key, steps))
    .map((lane) => fromItsBeginning(lane, story))
    .sort((a, b) => a.start - b.start);

  const alike = new Map<string, Lane[]>();
  for (const lane of lanes) cached(alike, likeness(lane), () => []).push(lane);
  return lanes.flatMap((lane) => {
    const all = alike.get(likeness(lane)) ?? [];
    if (all.length < FOLDED_FROM) return lane;
    if (all[0] !== lane) return [];
    const steps = all.flatMap((each) => each.steps);
    return laneOf(`all ${lane.key}`, steps, all).map((whole) => ({ ...whole, start: lane.start }));
  });
});
