import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, vi } from 'vitest';

const ENV = {
  ASPNETCORE_ENVIRONMENT: 'Development',
  ASPNETCORE_URLS: 'http://127.0.0.1:0',
  DOTNET_WATCH_SUPPRESS_LAUNCH_BROWSER: '1',
  MSBUILDDISABLENODEREUSE: '1',
  CompressionEnabled: 'false',
};

/** A project of a user's, outside the checkout. */
export class UserProject {
  constructor(readonly folder: string) {}

  /** From a template of the SDK's, and named as its folder is. */
  static async create(folder: string, ...template: string[]): Promise<UserProject> {
    mkdirSync(folder, { recursive: true });
    const project = new UserProject(folder);
    await project.run(['dotnet', 'new', ...template, '--no-https', '--exclude-launch-settings', '--no-restore']);
    return project;
  }

  path(...parts: string[]): string {
    return path.join(this.folder, ...parts);
  }

  edit(file: string, from: string, to: string): void {
    const text = readFileSync(this.path(file), 'utf8');
    expect(text).toContain(from);
    writeFileSync(this.path(file), text.replace(from, to));
  }

  /** Fails unless the command succeeds. */
  async run([program, ...args]: string[], env = {}): Promise<string> {
    const options = { cwd: this.folder, env: { ...process.env, ...ENV, ...env } };
    const { stdout } = await promisify(execFile)(program!, args, options).catch((error) =>
      expect.fail(`${error.message}\n${error.stdout}`),
    );
    return stdout;
  }

  /** In a group of its own, as in a terminal. It is stopped when the test ends. */
  start([program, ...args]: string[], env = {}) {
    const child = spawn(program!, args, { cwd: this.folder, env: { ...process.env, ...ENV, ...env }, detached: true });
    const exited = once(child, 'exit');
    const hasEnded = () => child.exitCode !== null || child.signalCode !== null;
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));

    async function stop(signal: NodeJS.Signals = 'SIGKILL') {
      if (!hasEnded()) process.kill(-child.pid!, signal);
      await exited;
    }
    async function until(pattern: RegExp): Promise<string> {
      await vi.waitFor(() => hasEnded() || expect(output).toMatch(pattern), 150_000);
      return pattern.exec(output)?.[0] ?? expect.fail(`The command has ended.\n${output}`);
    }
    onTestFinished(() => stop());
    return { until, stop, output: () => output, address: () => until(/(?<=listening on: )http:\S+(?=\s)/) };
  }
}
