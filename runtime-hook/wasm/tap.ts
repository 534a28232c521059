import { messageOf } from '../../protocol/errors.ts';
import type { BlazorInternals } from '../blazor-global.ts';
import { onAssigned } from '../on-assigned.ts';
import type { Session } from '../session.ts';
import { HeapSource, type DotnetRuntime } from './source.ts';
import { Triggers, type Dispatch } from './triggers.ts';

declare const getDotnetRuntime: ((id: number) => Partial<DotnetRuntime> | undefined) | undefined;

/** Finer than the browser's clock, and short in JSON. */
const rounded = (ms: number): number => Math.round(ms * 100) / 100;

function findRuntime(): DotnetRuntime | undefined {
  const runtime = typeof getDotnetRuntime === 'function' ? getDotnetRuntime(0) : undefined;
  return runtime?.localHeapViewU8 && (runtime as DotnetRuntime);
}

/** Wraps the two calls between Blazor's JavaScript and .NET that the hook watches. Both always go through. */
export function tapWebAssembly(internals: BlazorInternals, session: Session): void {
  const triggers = new Triggers();
  let source: HeapSource | undefined;
  let isFirstBatch = true;

  const discover = (rendererId: number, batch: number): void => {
    const runtime = findRuntime();
    if (runtime) session.add((source = new HeapSource(rendererId, runtime, batch)));
    else session.markUnsupported();
  };

  onAssigned(internals, 'renderBatch', (apply) => (rendererId, address) => {
    const time = performance.now();
    if (isFirstBatch) {
      isFirstBatch = false;
      session.guard(() => discover(rendererId, address));
    }
    if (!source) return apply(rendererId, address);
    const serial = ++source.serial;
    // Read first: applying the batch can run managed code, and then the addresses are stale.
    const content = session.isRecording ? session.guard(() => source?.readBatch(address)) : undefined;
    if (!content) return apply(rendererId, address);

    const { trigger, dotnetMs } = triggers.take(content.renders[0]?.component, time);
    const read = performance.now();
    let error: string | undefined;
    triggers.applying = true;
    try {
      apply(rendererId, address);
    } catch (thrown) {
      error = messageOf(thrown);
      throw thrown;
    } finally {
      triggers.applying = false;
      const timing = {
        time: rounded(time),
        dotnetMs: dotnetMs && rounded(dotnetMs),
        domMs: rounded(performance.now() - read),
        hookMs: rounded(read - time),
      };
      session.send({ kind: 'batch', renderer: rendererId, batch: { serial, trigger, ...content, ...timing, error } });
    }
  });

  const describe = (json: string): Dispatch | undefined => {
    const [descriptor] = JSON.parse(json) as [{ eventHandlerId?: unknown; eventName?: unknown } | null | undefined];
    const { eventName, eventHandlerId } = descriptor ?? {};
    if (!source || typeof eventName !== 'string' || typeof eventHandlerId !== 'number') return undefined;
    return { ...source.describeEvent(eventName, eventHandlerId), began: performance.now() };
  };

  onAssigned(internals, 'dotNetExports', (exports) => {
    const invoke = exports.BeginInvokeDotNet;
    if (!invoke) return exports;
    exports.BeginInvokeDotNet = (...args) => {
      if (!session.isRecording) return invoke(...args);
      const [, , method, json] = args;
      triggers.enter(method === 'DispatchEventAsync' ? session.guard(() => describe(json)) : undefined);
      queueMicrotask(() => triggers.settle());
      try {
        invoke(...args);
      } finally {
        triggers.leave();
      }
    };
    return exports;
  });
}
