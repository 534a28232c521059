// Most of a render equals the render before. So a message defines each frame, edit and value once, and after that
// gives its number. The .NET part speaks so to the hook, and the hook to its reader. Files hold everything whole.
import * as v from 'valibot';
import { Batch, FramesLost, Render } from './batch.ts';
import { TypeCode } from './code.ts';
import { Cascade, ComponentInfo, ComponentValues } from './components.ts';
import { Edit, Frame } from './frames.ts';
import { RendererInfo } from './messages.ts';
import { Member, Natural } from './values.ts';

/** What tells one component from others of its type. */
const OWN = ['id', 'parent', 'logicalParent', 'key'] as const;

export const Traits = v.omit(ComponentInfo, OWN);
export type Traits = v.InferOutput<typeof Traits>;

const [, removeFrame, , ...otherEdits] = Edit.options;
const PackedEdit = v.variant('type', [
  v.object({ type: v.literal('PrependFrame'), sibling: Natural, frames: Natural }),
  v.object({ type: v.literal('SetAttribute'), sibling: Natural, attribute: Natural }),
  removeFrame,
  ...otherEdits,
]);
export type PackedEdit = v.InferOutput<typeof PackedEdit>;

/** The things that are new in a message. Each takes the next number of its kind. */
export const Pack = v.object({
  /** Counts the packs from 0. None can be read without those before it. */
  number: Natural,
  /** Nothing that was defined before is used again, and numbers begin anew. */
  forgets: v.optional(v.literal(true)),
  frames: v.array(Frame),
  edits: v.array(PackedEdit),
  members: v.array(Member),
  cascades: v.array(Cascade),
  traits: v.array(Traits),
  /** Of numbers. The place where a list is used says of which kind they are. */
  lists: v.array(v.array(Natural)),
});
export type Pack = v.InferOutput<typeof Pack>;

const PackedInfo = v.object({ ...v.pick(ComponentInfo, OWN).entries, traits: Natural });
export type PackedInfo = v.InferOutput<typeof PackedInfo>;

const list = v.optional(Natural);

const PackedValues = v.object({ ...ComponentValues.entries, parameters: list, fields: list, cascades: list });
export type PackedValues = v.InferOutput<typeof PackedValues>;

export const PackedContent = v.object({
  created: v.array(PackedInfo),
  renders: v.array(v.object({ ...Render.entries, edits: Natural, frames: list })),
  values: v.array(PackedValues),
});
export type PackedContent = v.InferOutput<typeof PackedContent>;

export const PackedSnapshot = v.array(
  v.object({ info: PackedInfo, values: PackedValues, frames: Natural, lost: v.optional(FramesLost) }),
);
export type PackedSnapshot = v.InferOutput<typeof PackedSnapshot>;

/** The tree alone, which goes ahead of a large snapshot. Siblings stand in page order. */
export const Outline = v.object({
  traits: v.array(Traits),
  /** These three have an item for each component. A root is its own parent, and a kind is an index of `traits`. */
  ids: v.array(Natural),
  parents: v.array(Natural),
  kinds: v.array(Natural),
});
export type Outline = v.InferOutput<typeof Outline>;

/** The messages that a reader turns into those of `HookMessage`. */
export const PackedMessage = v.variant('kind', [
  v.object({
    kind: v.literal('packed-batch'),
    pack: Pack,
    renderer: Natural,
    batch: v.object({ ...Batch.entries, ...PackedContent.entries }),
  }),
  v.object({
    kind: v.literal('packed-snapshot'),
    pack: Pack,
    info: RendererInfo,
    snapshot: PackedSnapshot,
    code: v.optional(v.array(TypeCode)),
  }),
  v.object({ kind: v.literal('outline'), info: RendererInfo, outline: Outline }),
]);
export type PackedMessage = v.InferOutput<typeof PackedMessage>;
