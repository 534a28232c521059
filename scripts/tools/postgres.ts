import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { InputError } from '../../cli/input-error.ts';
import { canInstallPackages, installPackages } from './debian.ts';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';
const LACK = 'The tests need PostgreSQL: install it, and put the folder of its pg_ctl on the PATH.';

export interface Postgres {
  connectionString: string;
  close: () => void;
}

function locatePrograms(): string | undefined {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  const folders = [
    ...(process.env.PATH ?? '').split(path.delimiter),
    ...versions.map((version) => path.join(DEBIAN_VERSIONS, version, 'bin')),
  ];
  return folders.find((folder) => existsSync(path.join(folder, 'pg_ctl')));
}

export async function ensurePostgres(): Promise<void> {
  if (!locatePrograms() && canInstallPackages()) {
    console.log('Installing Debian’s postgresql…');
    await installPackages(['postgresql']);
  }
  if (!locatePrograms()) throw new InputError(LACK);
}

/** PostgreSQL refuses to run as root. */
function accountToRunAs(): { uid: number; gid: number } | undefined {
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
}

/** Starts an empty database in a folder of its own. It listens on a socket in that folder, and on no port. */
export function startPostgres(): Postgres {
  const programs = locatePrograms();
  if (!programs) throw new InputError(LACK);
  const folder = mkdtempSync(path.join(tmpdir(), 'renderscope-pg-'));
  const account = accountToRunAs();
  if (account) chownSync(folder, account.uid, account.gid);
  const data = path.join(folder, 'data');
  const run = (program: string, ...args: string[]): unknown =>
    execFileSync(path.join(programs, program), ['--pgdata', data, ...args], { ...account, cwd: folder });

  run('initdb', '--username', 'tester', '--auth', 'trust', '--no-sync', '--no-locale', '--encoding', 'UTF8');
  run('pg_ctl', 'start', '--log', path.join(folder, 'log'), '-o', `-h '' -k '${folder}' -F`);
  return {
    connectionString: `Host=${folder};Username=tester;Database=postgres`,
    close() {
      run('pg_ctl', 'stop', '--mode', 'immediate');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
