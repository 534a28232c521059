// The hook, which gate.ts starts when a page turns out to have Blazor, or a reader asks.
import { CHANNEL, type Command } from '../protocol/channel.ts';
import type { Place } from '../protocol/page-commands.ts';
import type { BlazorGlobal } from './boot/blazor-global.ts';
import { onAssigned } from './boot/on-assigned.ts';
import { watchScriptRoots } from './dom/script-roots.ts';
import { exposeToDotnet } from './dotnet-bridge/exposed-functions.ts';
import { tapServer } from './server/tap-server.ts';
import { isBusy } from './session/is-busy.ts';
import { Session } from './session/session.ts';
import { loadOfferedDotnetPart } from './wasm/offered-dotnet-part.ts';
import { tapWebAssembly } from './wasm/tap-webassembly.ts';

export interface Hook {
  /** A `Command`, as JSON. */
  receive(json: string): void;
  noteBlazor(blazor: BlazorGlobal): void;
  /** The document has been parsed. */
  noteDocument(): void;
}

/** A session that speaks to its reader through DOM events. */
function openSession(page: Window): Session {
  // A listener cancels the event to say that it has taken the message.
  const emit = (name: string, detail: string): boolean =>
    !page.dispatchEvent(new CustomEvent(name, { detail, cancelable: true }));
  return new Session({
    message: (json) => emit(CHANNEL.message, json),
    status: (json) => emit(CHANNEL.status, json),
  });
}

function tapBlazor(page: Window, session: Session, blazor: BlazorGlobal): void {
  if (!blazor._internal) return;
  if (blazor.rootComponents) watchScriptRoots(blazor.rootComponents);

  // For readers that speak through expressions: the test API, and DevTools, which can pass a node no other way.
  const exposed = {
    isBusy: (pendingMs: number, handlerMs: number) => isBusy(session, pendingMs, handlerMs),
    select: (node: Node) => session.guard(() => session.tools.point('select', node)),
    elementAt: (renderer: number, serial: number, place: Place) => session.tools.elementAt({ renderer, serial }, place),
  };
  Object.defineProperty(page, '__renderscope', { value: exposed, configurable: true });
  const receivers = exposeToDotnet(exposed, session);

  tapWebAssembly(blazor._internal, session, receivers);
  loadOfferedDotnetPart(blazor._internal);
  // The script of a standalone WebAssembly app cannot start a circuit, so its network is left alone.
  const isStandalone = document.currentScript?.getAttribute('src')?.includes('blazor.webassembly');
  if (!isStandalone) tapServer(session, receivers);

  // The state can be told only once the boot script has finished the step that it is in.
  const announce = (): void => queueMicrotask(() => session.announce());
  onAssigned(blazor, 'reconnect', (reconnect) => {
    announce();
    return reconnect;
  });
  page.addEventListener('load', announce);
  // Before the transport hears of it, and hangs up.
  page.addEventListener('pagehide', session.leave);
  session.noteBlazor(blazor);
}

export function startHook(page: Window): Hook {
  const session = openSession(page);
  return {
    receive(json) {
      let command: Command;
      try {
        command = JSON.parse(json) as Command;
      } catch {
        return;
      }
      session.guard(() => session.receive(command));
    },
    noteBlazor: (blazor) => session.guard(() => tapBlazor(page, session, blazor)),
    noteDocument: () => session.guard(() => session.noteDocument()),
  };
}
