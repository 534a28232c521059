import { cached } from '../../../common/cached.ts';
import type { Outline } from '../../../protocol/packed.ts';
import type { ManagedType, Value } from '../mono/types.ts';
import { FRAME } from './batch-offsets.ts';
import { parentId, readInfo } from './component-info.ts';
import type { Renderer } from './renderer.ts';
import { componentFrames } from './struct-list.ts';

/** A smaller app's snapshot comes at once anyway. The .NET part has the same number. */
const FEWEST_OUTLINED = 2000;

/** The tree of a large app, with no value or frame. */
export function readOutline(renderer: Renderer): Outline | undefined {
  const states = renderer.states();
  if (states.length < FEWEST_OUTLINED) return undefined;
  const { heap } = renderer.mono;
  const outline: Outline = { traits: [], ids: [], parents: [], kinds: [] };
  const kinds = new Map<ManagedType, number>();

  function add(state: Value, parent: number): void {
    const kind = cached(kinds, renderer.componentOf(state).type, () => {
      const { type, razor, debug } = readInfo(renderer, state, null);
      return outline.traits.push({ type, razor, debug }) - 1;
    });
    outline.ids.push(renderer.idOf(state));
    outline.parents.push(parent);
    outline.kinds.push(kind);
  }

  for (const state of states) {
    const id = renderer.idOf(state);
    if (parentId(renderer, state, 'parent') === null) add(state, id);
    for (const frame of componentFrames(heap, renderer.frames(state))) {
      const child = renderer.state(heap.u32(frame + FRAME.component));
      if (child) add(child, id);
    }
  }
  return outline;
}
