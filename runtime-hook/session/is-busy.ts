import { hasPendingWork } from '../dotnet-bridge/dotnet-link.ts';
import type { Session } from './session.ts';

/** Whether a batch may still come. Work and handlers count until they are that old. A blocked app never answers. */
export async function isBusy(session: Session, pendingMs: number, handlerMs: number): Promise<boolean> {
  const pending = await Promise.all(session.sources.map(({ link }) => hasPendingWork(link, pendingMs)));
  session.trace.log.flush();
  return (
    pending.includes(true) ||
    session.recheck.hasHandlerYoungerThan(handlerMs) ||
    !session.queue.isEmpty ||
    session.sources.some(({ isBehind }) => isBehind)
  );
}
