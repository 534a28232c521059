// Byte offsets in the structs of a render batch. Blazor fixes them, because its own JavaScript reads them too.
import type { KnownStruct } from '../mono/calibrate.ts';
import { FRAMEWORK } from './names.ts';

/** Each part is an array, then a count. */
export const BATCH = { diffs: 0, frames: 8, disposed: 16, disposedHandlers: 24, count: 4, handlerSize: 8 } as const;
export const DIFF = { size: 16, component: 0, builder: 4, offset: 8, count: 12, builderItems: 8 } as const;
export const EDIT = { size: 20, type: 0, sibling: 4, target: 8, name: 16 } as const;
export const FRAME = {
  size: 36,
  sequence: 0,
  type: 4,
  length: 8,
  handler: 8,
  component: 12,
  /** A name, a text, a component's type or a render mode. */
  first: 16,
  /** An element's key, an attribute's value, a component's state or an event's assigned name. */
  second: 24,
  componentKey: 32,
} as const;

/** Every batch has an array of these, so calibration starts from it. */
export const DIFF_STRUCT: KnownStruct = {
  name: 'RenderTreeDiff',
  namespace: `${FRAMEWORK}.RenderTree`,
  firstField: 'ComponentId',
  size: DIFF.size,
};
