import { cached } from '../../../common/cached.ts';
import { dataOf, type Mono } from '../mono/mono.ts';
import type { Field, ManagedType, Value } from '../mono/types.ts';
import { lookUp, valuesIn } from '../values/collections.ts';
import { FRAME } from './batch-offsets.ts';
import { BINDING, BUILDER, RENDER_HANDLE, RENDERER, STATE, TYPES } from './names.ts';
import { Span } from './spans.ts';

const handleFields = /* @__PURE__ */ new Map<ManagedType, Field | null>();

/** Blazor's renderer, for one visit to the heap. A "state" is a `ComponentState`. */
export class Renderer {
  private readonly table: Value;
  /** The states that have been found, by id. */
  private readonly found = new Map<number, Value>();

  constructor(
    readonly mono: Mono,
    private readonly value: Value,
  ) {
    this.table = mono.get(value, RENDERER.states);
  }

  states(): Value[] {
    return valuesIn(this.mono, this.table);
  }

  /** Undefined once the component is disposed. */
  state(id: number): Value | undefined {
    const known = this.found.get(id);
    if (known) return known;
    const state = lookUp(this.mono, this.table, id);
    if (state) this.found.set(id, state);
    return state;
  }

  idOf(state: Value): number {
    return this.mono.int(state, STATE.id);
  }

  componentOf(state: Value): Value {
    return this.mono.get(state, STATE.component);
  }

  frames(state: Value, which: typeof STATE.frames | typeof STATE.previousFrames = STATE.frames): Span {
    const { mono } = this;
    const builder = mono.get(state, which);
    return new Span(mono.heap, mono.get(builder, ...BUILDER.items).at, mono.int(builder, ...BUILDER.count), FRAME.size);
  }

  /** The `EventCallback` behind an event handler id. */
  callback(handler: number): Value | undefined {
    const binding = this.binding(handler);
    return binding && this.mono.get(binding, BINDING.callback);
  }

  /** The component whose frames hold a handler. */
  holderOf(handler: number): number | undefined {
    const binding = this.binding(handler);
    return binding && this.mono.int(binding, BINDING.holder);
  }

  /** The handler that a diff has put in this one's place. */
  replacementOf(handler: number): number | undefined {
    const next = lookUp(this.mono, this.mono.get(this.value, RENDERER.replacements), handler);
    return next && this.mono.heap.u32(dataOf(next));
  }

  /** Trimming removes the field. */
  get isHotReloading(): boolean {
    return !!this.mono.tryGet(this.value, RENDERER.hotReload) && this.mono.bool(this.value, RENDERER.hotReload);
  }

  /** The id of an object that is a live component. */
  idOfComponent(object: Value): number | undefined {
    const id = this.attachedId(object);
    const state = id === undefined ? undefined : this.state(id);
    return state && this.componentOf(state).at === object.at ? id : undefined;
  }

  /** A component keeps the handle that it was attached with, also once it is disposed. */
  attachedId(object: Value): number | undefined {
    const { mono } = this;
    if (!object.at || object.type.isValueType || !object.type.openClass) return undefined;
    const field = cached(handleFields, object.type, () => {
      const handles = mono.types
        .fields(object.type)
        .filter((each) => mono.types.at(each.type).id === TYPES.renderHandle);
      return handles.findLast((each) => !each.isStatic) ?? null;
    });
    if (!field) return undefined;
    const handle = mono.read(object, field);
    const isOurs = mono.get(handle, RENDER_HANDLE.renderer).at === this.value.at;
    return isOurs ? mono.int(handle, RENDER_HANDLE.id) : undefined;
  }

  private binding(handler: number): Value | undefined {
    return lookUp(this.mono, this.mono.get(this.value, RENDERER.bindings), handler);
  }
}
