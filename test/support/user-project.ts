import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { startInGroup } from './process-group.ts';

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

  start(command: string[], env = {}) {
    return startInGroup(command, { cwd: this.folder, env: { ...process.env, ...ENV, ...env }, patienceMs: 150_000 });
  }
}
