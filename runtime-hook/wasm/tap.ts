import { messageOf } from '../../protocol/errors.ts';
import type { BlazorInternals } from '../blazor-global.ts';
import { rounded } from '../content.ts';
import type { DotnetPort } from '../dotnet-link.ts';
import { onAssigned } from '../on-assigned.ts';
import { RootModes } from '../root-modes.ts';
import type { Session } from '../session.ts';
import { Extras } from './extras.ts';
import { findRuntime } from './runtime.ts';
import { HeapSource } from './source.ts';
import { Triggers, type Dispatch } from './triggers.ts';

function watchRoots(internals: BlazorInternals, session: Session): RootModes {
  const modes = new RootModes();
  const update = (json: string): void => session.guard(() => modes.update(json));
  onAssigned(internals, 'getInitialComponentsUpdate', (get) => () => {
    const operations = get();
    Promise.resolve(operations).then(
      (json) => json && update(json),
      () => undefined,
    );
    return operations;
  });
  onAssigned(internals, 'updateRootComponents', (apply) => (json, ...rest) => {
    update(json);
    apply(json, ...rest);
  });
  onAssigned(internals, 'attachRootComponentToElement', (attach) => (marker, component, ...rest) => {
    modes.attached(marker, component);
    attach(marker, component, ...rest);
  });
  return modes;
}

/** Wraps the calls between Blazor's JavaScript and .NET that the hook watches. They always go through. */
export function tapWebAssembly(internals: BlazorInternals, session: Session, port: DotnetPort): void {
  const triggers = new Triggers();
  const modes = watchRoots(internals, session);
  const extras = new Extras(session);
  port.set('WebAssembly', extras);
  let source: HeapSource | undefined;
  let isFirstBatch = true;

  const discover = (batch: number): void => {
    const runtime = findRuntime();
    if (runtime) source = session.add((id) => new HeapSource(id, { session, runtime, extras, modes }, batch));
    else session.markUnsupported();
  };

  onAssigned(internals, 'renderBatch', (apply) => (rendererId, address) => {
    const time = performance.now();
    if (isFirstBatch) {
      isFirstBatch = false;
      session.guard(() => discover(address));
    }
    if (!source) return apply(rendererId, address);
    const renderer = source.id;
    const serial = ++source.serial;
    const withExtras = extras.take();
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
      session.send({ kind: 'batch', renderer, batch: withExtras({ serial, trigger, ...content, ...timing, error }) });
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
