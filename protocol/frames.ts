import * as v from 'valibot';
import { Natural, Preview } from './values.ts';

const sequence = v.optional(v.pipe(v.number(), v.integer()));
/** The number of frames in the subtree, this one included. */
const length = Natural;
/** Absent when the source cannot see keys, null when there is none. */
const key = v.optional(v.nullable(v.string()));

const AttributeFrame = v.object({
  type: v.literal('Attribute'),
  sequence,
  name: v.string(),
  /** What an element's attribute is set to, whole. A true boolean is the empty string, as in the DOM. */
  text: v.optional(v.string()),
  /** A component's parameter, or an event handler's delegate. */
  value: v.optional(Preview),
  handler: v.optional(Natural),
});
export type AttributeFrame = v.InferOutput<typeof AttributeFrame>;

/** A `RenderTreeFrame`. Frames are a flat list in which each subtree follows its first frame. */
export const Frame = v.variant('type', [
  v.object({ type: v.literal('Element'), sequence, length, name: v.string(), key }),
  v.object({ type: v.literal('Text'), sequence, text: v.string() }),
  AttributeFrame,
  v.object({ type: v.literal('Component'), sequence, length, component: Natural, name: v.optional(v.string()), key }),
  v.object({ type: v.literal('Region'), sequence, length }),
  v.object({ type: v.literal('Markup'), sequence, text: v.string() }),
  v.object({ type: v.literal('ElementReferenceCapture'), sequence, id: v.string() }),
  v.object({ type: v.literal('ComponentReferenceCapture'), sequence }),
  v.object({ type: v.literal('ComponentRenderMode'), sequence, name: v.optional(v.string()) }),
  v.object({ type: v.literal('NamedEvent'), sequence, event: v.optional(v.string()), name: v.optional(v.string()) }),
]);
export type Frame = v.InferOutput<typeof Frame>;

const sibling = Natural;

/** A `RenderTreeEdit`, holding the reference frames that it points to. */
export const Edit = v.variant('type', [
  v.object({ type: v.literal('PrependFrame'), sibling, frames: v.array(Frame) }),
  v.object({ type: v.literal('RemoveFrame'), sibling }),
  v.object({ type: v.literal('SetAttribute'), sibling, attribute: AttributeFrame }),
  v.object({ type: v.literal('RemoveAttribute'), sibling, name: v.string() }),
  v.object({ type: v.literal('UpdateText'), sibling, text: v.string() }),
  v.object({ type: v.literal('UpdateMarkup'), sibling, text: v.string() }),
  v.object({ type: v.literal('StepIn'), sibling }),
  v.object({ type: v.literal('StepOut') }),
  v.object({ type: v.literal('PermutationListEntry'), sibling, to: Natural }),
  v.object({ type: v.literal('PermutationListEnd') }),
]);
export type Edit = v.InferOutput<typeof Edit>;
