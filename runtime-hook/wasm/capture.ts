import { cached } from '../../common/cached.ts';
import { isSameData } from '../../common/same-data.ts';
import type { Render, Snapshot } from '../../protocol/batch.ts';
import type { TypeCode } from '../../protocol/code.ts';
import type { ComponentValues } from '../../protocol/components.ts';
import { componentsIn, createdBy, type BatchContent } from '../batch/batch-content.ts';
import { BATCH, DIFF, FRAME } from './blazor/batch-offsets.ts';
import { alikeHandlers, compareParameters } from './blazor/comparisons.ts';
import { componentTypeOf, readInfo } from './blazor/component-info.ts';
import { readValues, subscribersOf } from './blazor/component-values.ts';
import { duplicateKeys } from './blazor/duplicate-keys.ts';
import { readEdits } from './blazor/edits.ts';
import { FrameReader } from './blazor/frame-reader.ts';
import type { Renderer } from './blazor/renderer.ts';
import { componentFrames, StructList } from './blazor/struct-list.ts';
import { readTypeCode } from './blazor/type-code.ts';
import type { Heap } from './mono/heap.ts';
import type { ManagedType, Value } from './mono/types.ts';

const PARTS = ['parameters', 'fields', 'cascades', 'provides'] as const;
type Sent = Partial<Record<(typeof PARTS)[number], unknown>>;

/** The heap holds the frames of a live component's last two renders. `age` counts the later ones in the batch. */
function addFrames(render: Render, reader: FrameReader, renderer: Renderer, state: Value, age: number): void {
  const structs = renderer.frames(state, age ? 'previousFrames' : 'frames');
  render.frames = reader.all(structs);
  render.duplicateKeys = duplicateKeys(renderer.mono, structs, render.frames);
  if (!age) render.compared = compareParameters(renderer, state, structs, render.frames);
}

function readRenders(heap: Heap, address: number, references: StructList, renderer: Renderer | undefined): Render[] {
  const diffs = StructList.inBatch(heap, address, BATCH.diffs, DIFF.size);
  const laterRenders = new Map<number, number>();
  const renders: Render[] = [];
  for (let index = diffs.count - 1; index >= 0; index--) {
    const diff = diffs.at(index);
    const component = heap.u32(diff + DIFF.component);
    const state = renderer?.state(component);
    const reader = new FrameReader(heap, renderer, state);
    const render: Render = { component, edits: readEdits(heap, diff, references, reader) };
    const age = laterRenders.get(component) ?? 0;
    laterRenders.set(component, age + 1);
    if (!renderer) render.lost = 'source';
    else if (!state) render.lost = 'disposed';
    else if (age > 1) render.lost = 'overwritten';
    else addFrames(render, reader, renderer, state, age);
    renders.push(render);
  }
  return renders.reverse();
}

/** Turns the heap into records for one reader, and remembers what that reader has been told. */
export class Capture {
  private readonly live = new Set<number>();
  /** By component. It is behind `live` while batches wait to be sent. */
  private readonly sent = new Map<number, Sent>();

  private readonly typesSent = new Set<ManagedType>();

  constructor(private readonly heap: Heap) {}

  /** Whether a batch or a snapshot has shown this component. */
  hasShown(id: number): boolean {
    return this.live.has(id);
  }

  /** The code of those of these components' types that the reader does not have. */
  newCode(renderer: Renderer, states: Iterable<Value | undefined>): TypeCode[] | undefined {
    const code: TypeCode[] = [];
    for (const state of states) {
      const type = state && renderer.componentOf(state).type;
      if (!type || this.typesSent.has(type)) continue;
      this.typesSent.add(type);
      code.push({ type: componentTypeOf(type), methods: readTypeCode(renderer.mono, type) });
    }
    return code.length ? code : undefined;
  }

  snapshot(renderer: Renderer): Snapshot {
    this.typesSent.clear();
    this.live.clear();
    this.sent.clear();
    const components = renderer.states().map((state) => ({
      state,
      frames: new FrameReader(this.heap, renderer, state).all(renderer.frames(state)),
    }));
    const keys = new Map(
      components.flatMap(({ frames }) => componentsIn(frames).map((frame) => [frame.component, frame.key])),
    );
    return components.map(({ state, frames }) => {
      const id = renderer.idOf(state);
      this.live.add(id);
      const values = this.keepChanged(readValues(renderer, state)) ?? { id };
      return { info: readInfo(renderer, state, keys.get(id) ?? null), values, frames };
    });
  }

  /** Its values are whole. `leaveOutSent` must follow, for each batch in order. */
  batch(address: number, renderer: Renderer | undefined): BatchContent {
    const { heap } = this;
    const references = StructList.inBatch(heap, address, BATCH.frames, FRAME.size);
    const renders = readRenders(heap, address, references, renderer);

    // A component disposed in the batch that created it has left the renderer, but its frame still holds its state.
    const newStates = new Map<number, Value>();
    if (renderer) {
      for (const frame of componentFrames(heap, references)) {
        newStates.set(heap.u32(frame + FRAME.component), renderer.mono.object(heap.u32(frame + FRAME.second)));
      }
    }
    const created = createdBy(renders, this.live).map((info) => {
      this.live.add(info.id);
      const state = newStates.get(info.id) ?? renderer?.state(info.id);
      return renderer && state ? readInfo(renderer, state, info.key) : info;
    });
    const values = renderer ? this.values(renderer, renders, newStates) : [];
    const disposed = StructList.inBatch(heap, address, BATCH.disposed, 4).map((at) => heap.u32(at));
    for (const id of disposed) this.live.delete(id);
    const alike = renderer && alikeHandlers(renderer, address);
    const states = created.map(({ id }) => newStates.get(id) ?? renderer?.state(id));
    const code = renderer && this.newCode(renderer, states);
    return { created, disposed, renders, values, code, alikeHandlers: alike?.length ? alike : undefined };
  }

  /** A component can take new parameters and not render, so children and subscribers are read too. */
  private values(renderer: Renderer, renders: Render[], newStates: Map<number, Value>): ComponentValues[] {
    const values: ComponentValues[] = [];
    const read = new Set<number>();
    const add = (id: number, known?: Value): Value | undefined => {
      const state = known ?? renderer.state(id);
      if (state && !read.has(id) && this.live.has(id)) values.push(readValues(renderer, state));
      read.add(id);
      return state;
    };
    for (const [id, state] of newStates) add(id, state);
    for (const { component, frames = [] } of renders) {
      const state = add(component);
      if (!state) continue;
      for (const frame of frames) if (frame.type === 'Component') add(frame.component);
      for (const subscriber of subscribersOf(renderer, state)) add(renderer.idOf(subscriber), subscriber);
    }
    return values;
  }

  /** This needs no heap, so it can wait until the page has been drawn. */
  leaveOutSent(batch: BatchContent): void {
    batch.values = batch.values.filter((values) => this.keepChanged(values));
    for (const id of batch.disposed) this.sent.delete(id);
  }

  private keepChanged(values: ComponentValues): ComponentValues | undefined {
    const { id } = values;
    const sent = cached(this.sent, id, (): Sent => ({}));
    let changed = false;
    for (const part of PARTS) {
      if (isSameData(values[part], sent[part])) {
        values[part] = undefined;
        continue;
      }
      changed = true;
      sent[part] = values[part];
    }
    return changed ? values : undefined;
  }
}
