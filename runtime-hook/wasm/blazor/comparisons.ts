import type { Render } from '../../../protocol/batch.ts';
import type { Frame } from '../../../protocol/frames.ts';
import type { Preview } from '../../../protocol/values.ts';
import type { Value } from '../mono/types.ts';
import { likeness } from '../values/likeness.ts';
import { BATCH, FRAME } from './batch-offsets.ts';
import type { Renderer } from './renderer.ts';
import { frameType, StructList } from './struct-list.ts';

/** Whether two previews are enough to tell if the values are equal. */
const isPlain = ({ kind, expandable }: Preview): boolean =>
  kind === 'null' || kind === 'boolean' || kind === 'number' || kind === 'enum' || (kind === 'string' && !expandable);

/** By child, the addresses of the attribute frames that follow its component frame. */
function parametersIn({ mono: { heap } }: Renderer, frames: StructList): Map<number, number[]> {
  const byChild = new Map<number, number[]>();
  let current: number[] | undefined;
  for (let index = 0; index < frames.count; index++) {
    const at = frames.at(index);
    const type = frameType(heap, at);
    if (type === 'Component') {
      current = [];
      byChild.set(heap.u32(at + FRAME.component), current);
    } else if (type === 'Attribute') {
      current?.push(at);
    } else {
      current = undefined;
    }
  }
  return byChild;
}

/** Sets each parameter in a component's latest frames against the one that its render before passed. */
export function compareParameters(
  renderer: Renderer,
  state: Value,
  structs: StructList,
  frames: Frame[],
): Render['compared'] {
  if (!frames.some(({ type }) => type === 'Component')) return undefined;
  const { mono } = renderer;
  const { heap } = mono;
  const valueIn = (frame: number): Value => mono.objectOrNull(heap.u32(frame + FRAME.second));
  let earlier: Map<number, number[]> | undefined;
  let compared: Render['compared'];
  let child: number | undefined;
  frames.forEach((frame, index) => {
    if (frame.type !== 'Attribute') {
      child = frame.type === 'Component' ? frame.component : undefined;
      return;
    }
    if (child === undefined || !frame.value || isPlain(frame.value)) return;
    earlier ??= parametersIn(renderer, renderer.frames(state, 'previousFrames'));
    const name = heap.u32(structs.at(index) + FRAME.first);
    const candidates = earlier.get(child) ?? [];
    const old =
      candidates.find((at) => heap.u32(at + FRAME.first) === name) ??
      candidates.find((at) => heap.string(heap.u32(at + FRAME.first)) === frame.name);
    if (!old) return;
    compared ??= {};
    compared[index] = likeness(mono, valueIn(old), valueIn(structs.at(index)));
  });
  return compared;
}

/** The new handlers of a batch that run the same method on the same captured values as those that they replace. */
export function alikeHandlers(renderer: Renderer, batch: number): number[] {
  const { heap } = renderer.mono;
  return StructList.inBatch(heap, batch, BATCH.disposedHandlers, BATCH.handlerSize)
    .map((at) => heap.u32(at))
    .flatMap((old) => {
      const next = renderer.replacementOf(old);
      if (!next) return [];
      const before = renderer.callback(old);
      const after = renderer.callback(next);
      if (!before || !after) return [];
      return likeness(renderer.mono, before, after) === 'other' ? [] : next;
    });
}
