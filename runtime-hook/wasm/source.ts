import type { Batch } from '../../protocol/batch.ts';
import type { InspectCommand } from '../../protocol/channel.ts';
import { messageOf } from '../../protocol/errors.ts';
import type { Capability, MessageOf, RendererInfo } from '../../protocol/messages.ts';
import { dropAnchor, type Anchor } from './blazor/anchor.ts';
import { expandMember, readValues } from './blazor/component-values.ts';
import { CALLBACK } from './blazor/names.ts';
import type { Renderer } from './blazor/renderer.ts';
import { Capture, type BatchContent } from './capture.ts';
import { Heap } from './mono/heap.ts';
import type { Dispatch } from './triggers.ts';
import { summariseCallback } from './values/delegates.ts';

/** The part of .NET's JavaScript API that the hook uses. Releases before 8 lack it. */
export interface DotnetRuntime {
  localHeapViewU8(): Uint8Array;
  runtimeBuildInfo?: { productVersion?: string };
}

const EVERYTHING: Capability[] = ['types', 'values', 'frames', 'inspect'];

/** One WebAssembly renderer, read from the heap. */
export class HeapSource {
  /** Batches rendered, recorded or not. */
  serial: Batch['serial'] = 0;
  private readonly heap: Heap;
  private anchor: Anchor | undefined;
  private limitation: string | undefined;
  private capture: Capture | undefined;

  /** `firstBatch` must be in progress. */
  constructor(
    readonly id: number,
    private readonly runtime: DotnetRuntime,
    firstBatch: number,
  ) {
    this.heap = new Heap(() => runtime.localHeapViewU8());
    try {
      this.heap.refresh();
      this.anchor = dropAnchor(this.heap, firstBatch);
    } catch (error) {
      this.limitation = messageOf(error);
    }
  }

  get info(): RendererInfo {
    const { id, serial, limitation } = this;
    const runtime = this.runtime.runtimeBuildInfo?.productVersion;
    return { id, host: 'WebAssembly', runtime, capabilities: this.anchor ? EVERYTHING : [], limitation, serial };
  }

  /** Begins to record, and gives the message that brings a reader up to date. */
  start(): MessageOf<'renderer'> {
    this.capture ??= new Capture(this.heap);
    const renderer = this.serial ? this.visit() : undefined;
    return { kind: 'renderer', info: this.info, snapshot: renderer && this.capture.snapshot(renderer) };
  }

  stop(): void {
    this.capture = undefined;
  }

  readBatch(address: number): BatchContent | undefined {
    return this.capture?.batch(address, this.visit());
  }

  /** Call before the event is handled: its batch can replace the handler. */
  describeEvent(event: string, handler: number): Omit<Dispatch, 'began'> {
    const renderer = this.visit();
    const callback = renderer?.callback(handler);
    if (!renderer || !callback) return { trigger: { event } };
    const summary = summariseCallback(renderer, callback);
    return {
      trigger: { event, handler: summary?.text, component: summary?.component },
      receiver: renderer.idOfComponent(renderer.mono.get(callback, CALLBACK.receiver)),
    };
  }

  inspect({ component, path, start = 0 }: InspectCommand): Pick<MessageOf<'inspected'>, 'values' | 'expansion'> {
    const renderer = this.visit();
    if (!renderer) throw new Error('the heap is not readable');
    const state = renderer.state(component);
    if (!state) throw new Error('the component has been disposed');
    return path ? { expansion: expandMember(renderer, state, path, start) } : { values: readValues(renderer, state) };
  }

  private visit(): Renderer | undefined {
    this.heap.refresh();
    return this.anchor?.();
  }
}
