import { hasPendingWork } from '../dotnet-bridge/dotnet-link.ts';
import { SERVER_CALL } from './field-recheck.ts';
import type { Session } from './session.ts';
import type { Source } from './source.ts';

/** Several ticks of a fake clock that is running. */
const CLOCK_CHECK_MS = 10;

/** `window.performance` is the page's, which a test may have replaced. The bare names are the real ones. */
async function isPageClockPaused(): Promise<boolean> {
  if (window.performance === performance) return false;
  const before = window.performance.now();
  await new Promise((resolve) => setTimeout(resolve, CLOCK_CHECK_MS));
  return window.performance.now() === before;
}

/**
 * Whether a batch may still come. Work and handlers count until they are that old. A blocked app never answers.
 * Whoever asks is still reading, so a hook that has been stopped begins to record again.
 */
export async function isBusy(session: Session, pendingMs: number, handlerMs: number): Promise<boolean> {
  if (session.resume()) return true;
  // .NET on WebAssembly runs its thread pool on the page's timers. While they are paused it ends no task, and answers no call.
  const isPaused = await isPageClockPaused();
  function hasWork({ link, info }: Source): Promise<boolean> {
    // The question is put all the same, since it makes the .NET part send what it has traced.
    const answer = hasPendingWork(link, pendingMs);
    return isPaused && info.host === 'WebAssembly' ? Promise.resolve(false) : answer;
  }
  const pending = await Promise.all(session.sources.map(hasWork));
  session.trace.log.flush();
  return (
    pending.includes(true) ||
    session.recheck.hasHandlerYoungerThan(handlerMs, isPaused ? SERVER_CALL : '') ||
    !session.queue.isEmpty ||
    session.sources.some(({ isBehind }) => isBehind)
  );
}
