import { hasPendingWork } from '../dotnet-bridge/dotnet-link.ts';
import { SERVER_CALL } from './field-recheck.ts';
import { isPageClockPaused } from './page-clock.ts';
import type { Session } from './session.ts';
import type { Source } from './source.ts';

/**
 * Whether a batch may still come. Work and handlers count until they are that old. A blocked app never answers.
 * Whoever asks is still reading, so a hook that has been stopped begins to record again.
 */
export async function isBusy(session: Session, pendingMs: number, handlerMs: number): Promise<boolean> {
  if (session.resume()) return true;
  const isPaused = await isPageClockPaused();
  function hasWork({ link, runsInPage }: Source): Promise<boolean> {
    // The question is put all the same, since it makes the .NET part send what it has traced.
    const answer = hasPendingWork(link, pendingMs);
    return isPaused && runsInPage ? Promise.resolve(false) : answer;
  }
  const pending = await Promise.all(session.sources.map(hasWork));
  session.trace.log.flush();
  return (
    pending.includes(true) ||
    session.recheck.hasHandlerYoungerThan(handlerMs, isPaused ? SERVER_CALL : '') ||
    !session.queue.isEmpty ||
    session.trace.served.hasOpenSince(pendingMs) ||
    session.sources.some(({ isBehind }) => isBehind)
  );
}
