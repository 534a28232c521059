import type { HookMessage } from '../../protocol/messages.ts';
import type { Source } from './source.ts';

/** What the parts of a session need of it. */
export interface SessionContext {
  readonly sources: readonly Source[];
  /** Runs hook code. Whatever it throws ends the capture with a message, and never reaches the app. */
  guard<Result>(work: () => Result): Result | undefined;
  send(message: HookMessage): void;
}
