import { vi } from 'vitest';
import type { Action } from '../../analysis/actions/action.ts';
import { Analysis } from '../../analysis/analysis.ts';
import { shows } from './gallery-steps.ts';
import type { Probe } from './probe.ts';

export const actionsIn = ({ recording }: Probe) => new Analysis(recording).actions;

export const spansIn = (action: Action | undefined, kind: string) =>
  action!.parts.flatMap(({ steps }) => steps.flatMap(({ span }) => (span?.kind === kind ? span : [])));

/** Waits until nothing is on its way from the page or the server. */
export async function quiet(probe: Probe): Promise<void> {
  await vi.waitUntil(async () => !(await probe.page.evaluate('__renderscope.isBusy(30000, 0)')), 30_000);
  await probe.recheck();
}

/** Does something as a user would, and gives the actions in view that it began, once the page shows a text. */
export async function actionsOf(probe: Probe, step: string | (() => Promise<unknown>), text: string) {
  await quiet(probe);
  const last = actionsIn(probe).all.at(-1)?.number ?? 0;
  await (typeof step === 'string' ? probe.page.click(step) : step());
  await shows(probe, text);
  await quiet(probe);
  return actionsIn(probe).all.filter(({ number, isQuiet }) => number > last && !isQuiet);
}
