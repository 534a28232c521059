import { calibrate } from '../mono/calibrate.ts';
import { findOffset, type Heap } from '../mono/heap.ts';
import type { Mono } from '../mono/mono.ts';
import type { Value } from '../mono/types.ts';
import { valuesIn } from '../values/collections.ts';
import { BATCH, DIFF_STRUCT, FRAME } from './batch-offsets.ts';
import { BUILDER, INTEROP_REFERENCE, JS_RUNTIME, RENDERER, STATE, TYPES } from './names.ts';
import { Renderer } from './renderer.ts';
import { componentFrames, StructList } from './struct-list.ts';

const STACK_SEARCH = 512;
const VTABLE_SEARCH = 2048;

/** Gives the renderer at any time, wherever the collector has moved it. Refresh the heap first. */
export type Anchor = () => Renderer;

function rendererOfBatch(mono: Mono, batch: number): Value {
  const { heap } = mono;
  const [frame] = componentFrames(heap, StructList.inBatch(heap, batch, BATCH.frames, FRAME.size));
  if (frame !== undefined) return mono.get(mono.object(heap.u32(frame + FRAME.second)), STATE.renderer);

  // A root with no children leads nowhere. The batch is a local of a method of the renderer, so `this` lies near it.
  // Candidates are checked by raw reads first, so that the type caches never hold what only looked like a class.
  const diffs = heap.u32(batch + BATCH.diffs);
  const diffsOf = (object: Value): Value => RENDERER.diffs.reduce((owner, name) => mono.get(owner, name), object);
  const slot = findOffset(batch - STACK_SEARCH, batch + STACK_SEARCH, (address) => {
    const candidate = heap.u32(address);
    if (!mono.types.derivesFromName(heap.classOf(candidate), 'Renderer')) return false;
    const object = mono.object(candidate);
    return mono.types.inherits(object.type, TYPES.renderer) && diffsOf(object).at === diffs;
  });
  if (slot === undefined) throw new Error('the renderer was not found from the batch');
  return mono.object(heap.u32(slot));
}

/** The address of the static field that holds the JavaScript runtime. The collector keeps it current. */
function staticSlot(mono: Mono, jsRuntime: Value): number {
  const { heap } = mono;
  const field = mono.types
    .fields(jsRuntime.type)
    .find(({ name, isStatic }) => isStatic && name === JS_RUNTIME.instance);
  const vtable = heap.vtableOf(jsRuntime.at);
  const slotAt = (offset: number): number => heap.u32(vtable + offset) + (field?.offset ?? NaN);
  const offset = field && findOffset(0, VTABLE_SEARCH, (at) => heap.u32(slotAt(at)) === jsRuntime.at);
  if (offset === undefined) throw new Error(`the static field ${JS_RUNTIME.instance} was not found`);
  return slotAt(offset);
}

function rendererFrom(mono: Mono, slot: number): Value {
  const references = mono.get(mono.object(mono.heap.u32(slot)), JS_RUNTIME.references);
  for (const reference of valuesIn(mono, references)) {
    const target = mono.tryGet(reference, INTEROP_REFERENCE.value);
    const renderer = target && mono.tryGet(target, INTEROP_REFERENCE.renderer);
    if (renderer?.at && mono.types.inherits(renderer.type, TYPES.renderer)) return renderer;
  }
  throw new Error('the renderer is no longer registered with the JavaScript runtime');
}

/** Proves the fixed offsets and the private names, so that a change in .NET ends in the fallback and not in a fault. */
function checkRenderer(mono: Mono, value: Value): void {
  const entry = mono.get(value, RENDERER.states, '_entries').type.name;
  if (entry !== 'Dictionary<int, ComponentState>.Entry[]') throw new Error(`a known type reads as ${entry}`);
  mono.get(value, RENDERER.bindings);
  for (const state of new Renderer(mono, value).states().slice(0, 1)) {
    for (const name of Object.values(STATE)) mono.get(state, name);
    for (const name of [BUILDER.items, BUILDER.count]) mono.get(mono.get(state, STATE.frames, BUILDER.entries), name);
  }
}

/** Learns the heap from a batch in progress, or throws the reason why it cannot. */
export function dropAnchor(heap: Heap, batch: number): Anchor {
  const mono = calibrate(heap, heap.u32(batch + BATCH.diffs), DIFF_STRUCT);
  const renderer = rendererOfBatch(mono, batch);
  checkRenderer(mono, renderer);
  const slot = staticSlot(mono, mono.get(renderer, ...RENDERER.jsRuntime));
  if (rendererFrom(mono, slot).at !== renderer.at) throw new Error('the static field leads to another renderer');
  return () => new Renderer(mono, rendererFrom(mono, slot));
}
