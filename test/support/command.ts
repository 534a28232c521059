import { execFile, type ExecFileException } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, expect } from 'vitest';
import { CLI } from '../../scripts/paths.ts';

export interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
}

/** As a shell gives it, so death by a signal is 128 and the signal's number. NaN for a program that did not start. */
export function statusOf(error: ExecFileException | null): number {
  if (!error) return 0;
  return error.signal ? 128 + constants.signals[error.signal] : Number(error.code);
}

/** Runs the built command in a scratch folder of its own. */
export function useCommand() {
  const folder = mkdtempSync(path.join(tmpdir(), 'renderscope test '));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function start(args: string[], env: NodeJS.ProcessEnv = {}) {
    let child!: ReturnType<typeof execFile>;
    const outcome = new Promise<Outcome>((resolve) => {
      child = execFile(
        process.execPath,
        [CLI, ...args],
        { cwd: folder, env: { ...process.env, ...env }, maxBuffer: 1 << 28 },
        (error, stdout, stderr) => resolve({ status: statusOf(error), stdout, stderr }),
      );
    });
    return { child, outcome };
  }
  const run = (...args: string[]) => start(args).outcome;

  return {
    folder,
    start,
    run,
    path: (name: string) => path.join(folder, name),
    write: (name: string, content: string | Uint8Array) => writeFileSync(path.join(folder, name), content),
    /** The text of a saved recording. */
    textOf: (name: string) => gunzipSync(readFileSync(path.join(folder, name))).toString(),
    async json(...args: string[]) {
      const { status, stdout, stderr } = await run(...args, '--json');
      expect([status, stderr]).toEqual([0, '']);
      return JSON.parse(stdout);
    },
  };
}

/** Bad input: status 2, nothing on standard output, and one line that names the cause. */
export function expectRefusal({ status, stdout, stderr }: Outcome, cause: string): void {
  expect(stderr).toContain(cause);
  expect([status, stdout, stderr.trimEnd().split('\n').length]).toEqual([2, '', 1]);
}
