import { expect, onTestFinished, vi } from 'vitest';
import { spawnAsUser } from './machine.ts';

/** Starts a command that lasts as long as the test. */
export function start(...job: Parameters<typeof spawnAsUser>) {
  const { child, printed, outcome } = spawnAsUser(...job);
  const output = () => printed.stdout + printed.stderr;
  let hasEnded = false;
  void outcome.then(() => (hasEnded = true));
  async function stop() {
    child.kill();
    await outcome;
  }
  onTestFinished(stop);

  async function until(wanted: string | RegExp): Promise<string> {
    const isThere = () => (typeof wanted === 'string' ? output().includes(wanted) : wanted.test(output()));
    await vi.waitUntil(() => hasEnded || isThere(), 240_000).catch(() => undefined);
    expect(isThere(), `${wanted} is missing from:\n${output()}\n`).toBe(true);
    return output();
  }
  return { input: child.stdin, printed, outcome, until, stop };
}
