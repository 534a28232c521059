import { dispatchedEvent } from '../batch/dispatched-event.ts';
import type { BlazorInternals } from '../boot/blazor-global.ts';
import { onAssigned } from '../boot/on-assigned.ts';
import type { Session } from '../session/session.ts';
import type { HeapSource } from './heap-source.ts';
import type { InteropTap } from './tap-interop.ts';
import type { DescribedEvent, Triggers } from './triggers.ts';

/** Follows the page's calls into .NET, for what triggers each batch and for which handlers are still running. */
export function tapEvents(
  internals: BlazorInternals,
  session: Session,
  triggers: Triggers,
  interop: InteropTap,
  currentSource: () => HeapSource | undefined,
): void {
  const describe = (json: string): DescribedEvent | undefined => {
    const event = dispatchedEvent(json);
    const source = currentSource();
    if (!source || !event) return undefined;
    const { trigger, dispatch } = source.describeEvent(event.name, event.handler);
    const entered = session.watch.fields.enteredWith(event.name);
    return { trigger, dispatch: { ...dispatch, entered }, began: performance.now() };
  };

  onAssigned(internals, 'endInvokeDotNetFromJS', (end) => (call, ...rest) => {
    session.recheck.handlerEnded(call);
    interop.noteEnd(call, ...rest);
    end(call, ...rest);
  });

  onAssigned(internals, 'dotNetExports', (exports) => {
    const invoke = exports.BeginInvokeDotNet;
    if (!invoke) return exports;
    exports.BeginInvokeDotNet = (...args) => {
      if (!session.isRecording) return invoke(...args);
      const [call, , method, json] = args;
      const isEvent = method === 'DispatchEventAsync';
      if (call && isEvent) session.recheck.handlerBegan(call);
      const event = isEvent ? session.guard(() => describe(json)) : undefined;
      // An event that is raised inside another call is only queued, and the outer one is what could hang.
      const source = event && triggers.isIdle ? currentSource() : undefined;
      if (event && source)
        session.noteEvent(source, { name: event.trigger.event ?? '', handler: event.dispatch.handler });
      triggers.enter(event);
      queueMicrotask(() => triggers.settle());
      try {
        invoke(...args);
      } finally {
        triggers.leave();
        if (source) session.noteEvent(source);
      }
    };
    interop.tapCallsOfDotnet(exports);
    return exports;
  });
}
