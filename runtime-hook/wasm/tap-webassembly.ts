import { messageOf } from '../../common/error-message.ts';
import { rounded } from '../batch/batch-content.ts';
import { parseException } from '../batch/exception-text.ts';
import { stampBatch } from '../batch/performance-track.ts';
import type { BlazorInternals } from '../boot/blazor-global.ts';
import { onAssigned } from '../boot/on-assigned.ts';
import type { DotnetReceivers } from '../dotnet-bridge/exposed-functions.ts';
import type { Session } from '../session/session.ts';
import { DotnetExtras } from './dotnet-extras.ts';
import { HeapSource, type BatchReference } from './heap-source.ts';
import { findRuntime, isMono } from './runtime.ts';
import { tapEvents } from './tap-events.ts';
import { InteropTap } from './tap-interop.ts';
import { tapRoots } from './tap-roots.ts';
import { Triggers } from './triggers.ts';
import { UnstartedSource } from './unstarted-source.ts';
import { WasmTrace } from './wasm-trace.ts';

/** Wraps the calls between Blazor's JavaScript and .NET that the hook watches. They always go through. */
export function tapWebAssembly(internals: BlazorInternals, session: Session, receivers: DotnetReceivers): void {
  const triggers = new Triggers();
  const roots = tapRoots(internals, session);
  const extras = new DotnetExtras(session);
  receivers.set('WebAssembly', extras);
  const trace = new WasmTrace(session.trace, extras, session);
  const interop = new InteropTap(session, extras, trace);
  let source: HeapSource | undefined;
  let isFirstBatch = true;

  const discover = (batch: BatchReference): void => {
    const runtime = findRuntime();
    if (runtime && (typeof batch !== 'number' || isMono(runtime)))
      source = session.add((id) => new HeapSource(id, { session, runtime, extras, roots }, batch));
    else session.markUnsupported();
  };

  function render(reference: BatchReference, apply: () => void): void {
    const time = performance.now();
    if (isFirstBatch) {
      isFirstBatch = false;
      session.guard(() => discover(reference));
    }
    if (!source) return apply();
    const current = source;
    const sinceLastBatch = session.guard(() => session.watch.take(current));
    const serial = ++source.serial;
    const withExtras = extras.take();
    // Read first: applying the batch can run managed code, and then the addresses are stale.
    const content = session.isRecording ? session.guard(() => current.readBatch(reference)) : undefined;
    if (!content) return apply();
    trace.noteActivity();
    const { origin } = trace;

    const { dotnetMs, ...cause } = triggers.take(content.renders[0]?.component, time);
    if (session.guard(() => current.isHotReloading())) cause.trigger = { hotReload: true };
    const readEnded = performance.now();
    session.guard(() => session.breakpoints.check(current.id, content));
    const applyBegan = performance.now();
    let error: string | undefined;
    triggers.applying = true;
    try {
      apply();
    } catch (thrown) {
      error = messageOf(thrown);
      throw thrown;
    } finally {
      triggers.applying = false;
      const timing = {
        time: rounded(time),
        dotnetMs: dotnetMs && rounded(dotnetMs),
        domMs: rounded(performance.now() - applyBegan),
        hookMs: rounded(readEnded - time),
      };
      const batch = withExtras({ serial, origin, ...cause, ...content, ...sinceLastBatch, ...timing, error });
      session.sendBatch(current, batch, () => {
        current.leaveOutSent(batch);
        stampBatch(batch, readEnded - time);
      });
    }
  }
  onAssigned(internals, 'renderBatch', (apply) => (id, address) => render(address, () => apply(id, address)));
  onAssigned(internals, 'renderBatchOutOfProcess', (apply) => (id, bytes) => render(bytes, () => apply(id, bytes)));

  tapEvents(internals, session, triggers, interop, () => source);
  interop.tapCallsOfScript(internals);

  let unstarted: UnstartedSource | undefined;
  function noteException(text: string): void {
    const thrown = parseException(text);
    if (source) {
      if (extras.link?.isActive) return;
      const failure = { ...source.placeFailure(thrown, triggers.handling), origin: trace.origin };
      session.send({ kind: 'failure', renderer: source.id, failure });
    } else {
      unstarted ??= session.add((id) => new UnstartedSource(id, roots, session));
      session.send({ kind: 'failure', renderer: unstarted.info.id, failure: thrown.failure });
    }
  }

  // Blazor reports an exception that nothing caught here. The .NET part tells more of it.
  onAssigned(internals, 'dotNetCriticalError', (report) => (text) => {
    const exception = /Unhandled exception rendering component: ([^]*)/.exec(text)?.[1];
    if (exception && session.isRecording) session.guard(() => noteException(exception));
    report(text);
  });
}
