import type { Failure } from '../../protocol/batch.ts';
import type { Renderer } from '../../recording/model.ts';
import { closureText } from '../text/interaction-text.ts';
import { failureText } from '../text/trigger-text.ts';
import type { Interaction } from './interaction.ts';

/** An exception, or the end of the connection. */
export interface Trouble {
  text: string;
  failure?: Failure;
  renderer: Renderer;
}

/** The exceptions that it led to, and the end of the circuit. */
export function troublesOf({ batches, crashes, closedIn }: Interaction): Trouble[] {
  const caught = batches.flatMap(({ failures = [], renderer }) =>
    failures.map((failure) => ({ text: `An error boundary caught ${failureText(failure)}`, failure, renderer })),
  );
  const uncaught = crashes.map(({ crash: { failure }, renderer }) => ({
    text: `Nothing caught ${failureText(failure)}`,
    failure,
    renderer,
  }));
  const closed =
    closedIn?.closure && !uncaught.length ? [{ text: closureText(closedIn.closure), renderer: closedIn }] : [];
  return [...caught, ...uncaught, ...closed];
}
