import { spawn } from 'node:child_process';
import { InputError } from '../../cli/input-error.ts';
import { inRoot } from '../paths.ts';

/** Runs a program in the project's root with its output shown, and fails when it does. */
export function exec(program: string, args: string[], env: NodeJS.ProcessEnv = {}): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (why: string): void => reject(new InputError(`${[program, ...args].join(' ')} ${why}.`));
    spawn(program, args, { cwd: inRoot(), stdio: 'inherit', env: { ...process.env, ...env } })
      .on('error', (error) => fail(`did not start: ${error.message}`))
      .on('exit', (status, signal) => (status === 0 ? resolve() : fail(`failed (${status ?? signal})`)));
  });
}

/** Runs a package's script with this Node, which works the same on every system. */
export const execNode = (script: string, args: string[], env?: NodeJS.ProcessEnv): Promise<void> =>
  exec(process.execPath, [inRoot('node_modules', script), ...args], env);
