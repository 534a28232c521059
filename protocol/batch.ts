import * as v from 'valibot';
import { ComponentInfo, ComponentValues } from './components.ts';
import { Edit, Frame } from './frames.ts';
import { Natural } from './values.ts';

const Milliseconds = v.pipe(v.number(), v.finite(), v.minValue(0));

/** Empty when no browser event is known to have begun the batch. */
export const Trigger = v.object({
  event: v.optional(v.string()),
  handler: v.optional(v.string()),
  /** The component that wrote the handler. */
  component: v.optional(Natural),
  /** An earlier batch answered the event, and this one came before the dispatch returned. */
  followUp: v.optional(v.literal(true)),
});
export type Trigger = v.InferOutput<typeof Trigger>;

export const FramesLost = v.picklist(['overwritten', 'disposed', 'source']);
export type FramesLost = v.InferOutput<typeof FramesLost>;

export const Render = v.object({
  component: Natural,
  edits: v.array(Edit),
  /** The component's frames after this render. When absent, `lost` says why. */
  frames: v.optional(v.array(Frame)),
  lost: v.optional(FramesLost),
});
export type Render = v.InferOutput<typeof Render>;

export const Batch = v.object({
  /** Counts this renderer's batches from 1, recorded or not, so that a gap shows. */
  serial: Natural,
  /** Since the page began to load. */
  time: Milliseconds,
  trigger: Trigger,
  created: v.array(ComponentInfo),
  disposed: v.array(Natural),
  renders: v.array(Render),
  values: v.array(ComponentValues),
  /** From the event's dispatch to the batch. Unknown without an event. */
  dotnetMs: v.optional(Milliseconds),
  domMs: Milliseconds,
  hookMs: Milliseconds,
  /** What Blazor threw while it applied the batch to the page. */
  error: v.optional(v.string()),
});
export type Batch = v.InferOutput<typeof Batch>;

/** Every live component, for a recording that begins or resumes while the app runs. */
export const Snapshot = v.array(v.object({ info: ComponentInfo, values: ComponentValues, frames: v.array(Frame) }));
export type Snapshot = v.InferOutput<typeof Snapshot>;
