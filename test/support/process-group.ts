import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, vi } from 'vitest';

interface Options {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** How long `until` waits. */
  patienceMs: number;
}

/** Starts a command in a group of its own, as a terminal does. It is stopped when the test ends. */
export function startInGroup([program, ...args]: string[], { cwd, env, patienceMs }: Options) {
  const child = spawn(program!, args, { cwd, env, detached: true });
  const exited = once(child, 'exit');
  const hasEnded = () => child.exitCode !== null || child.signalCode !== null;
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));

  async function stop(signal: NodeJS.Signals = 'SIGKILL') {
    if (!hasEnded()) process.kill(-child.pid!, signal);
    await exited;
  }
  async function until(pattern: RegExp): Promise<string> {
    await vi.waitFor(() => hasEnded() || expect(output).toMatch(pattern), patienceMs);
    return pattern.exec(output)?.[0] ?? expect.fail(`The command has ended.\n${output}`);
  }
  onTestFinished(() => stop());
  return { until, stop, output: () => output, address: () => until(/(?<=listening on: )http:\S+(?=\s)/) };
}
