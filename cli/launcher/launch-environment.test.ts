import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchEnvironment } from './launch-environment.ts';
import { lastingCopyOf } from './startup-hook.ts';

test('the user’s own hooks are kept, and that of an outer launcher is not', () => {
  const hook = path.join('new', 'RenderScope.Launcher.dll');
  const hooks = (...files: string[]) => files.join(path.delimiter);
  const env = { DOTNET_STARTUP_HOOKS: hooks('own.dll', path.join('outer', 'RenderScope.Launcher.dll')), Other: 'kept' };
  expect(launchEnvironment(env, { hook, part: 'part', reports: 'reports', enable: false })).toEqual({
    DOTNET_STARTUP_HOOKS: hooks('own.dll', hook),
    Other: 'kept',
    RENDERSCOPE_FOLDER: 'part',
    RENDERSCOPE_REPORTS: 'reports',
    RenderScope__Launched: 'true',
  });
});

function installHook() {
  const root = mkdtempSync(path.join(tmpdir(), 'renderscope-hook-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(path.join(root, 'tool'));
  const hook = path.join(root, 'tool', 'Hook.dll');
  writeFileSync(hook, 'first');
  return { hook, cache: path.join(root, 'cache') };
}

test('the hook that processes were given outlasts an upgrade and an uninstall', () => {
  const { hook, cache } = installHook();
  const first = lastingCopyOf(hook, cache);
  expect(lastingCopyOf(hook, cache)).toBe(first);
  writeFileSync(hook, 'second');
  const second = lastingCopyOf(hook, cache);
  rmSync(hook);
  expect([first, second].map((file) => readFileSync(file, 'utf8'))).toEqual(['first', 'second']);
});

test('a damaged copy is replaced', () => {
  const { hook, cache } = installHook();
  writeFileSync(lastingCopyOf(hook, cache), '');
  expect(readFileSync(lastingCopyOf(hook, cache), 'utf8')).toBe('first');
});

test('where no copy can be made, the installed hook serves', () => {
  const { hook, cache } = installHook();
  writeFileSync(cache, 'a file, where a folder is needed');
  expect(lastingCopyOf(hook, cache)).toBe(hook);
});
