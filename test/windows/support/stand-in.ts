import { cpSync, existsSync, renameSync } from 'node:fs';
import path from 'node:path';
import { inHome, onWindows } from './machine.ts';

/** Copies the stand-in under another program's name, by which it knows its part. */
export function installStandInAs(program: string): string {
  if (existsSync(program)) return onWindows(program);
  cpSync(inHome('stand-in'), path.dirname(program), { recursive: true });
  renameSync(path.join(path.dirname(program), 'StandIn.exe'), program);
  return onWindows(program);
}
