import { mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { inRoot } from '../../scripts/paths.ts';
import { inHome, NPM_COMMAND, onWindows, run, STAND_IN, succeed } from './support/machine.ts';
import { start } from './support/running.ts';

const SAMPLE = onWindows(inRoot('test', 'samples', 'version-2.renderscope'));

async function heldFile(sharing: string) {
  const folder = mkdtempSync(inHome('saving-'));
  const file = path.join(folder, 'cart.renderscope');
  writeFileSync(file, 'earlier');
  const holder = start([STAND_IN, 'hold', onWindows(file), sharing]);
  await holder.until('held');
  return {
    folder,
    file,
    save: () => run([...NPM_COMMAND, 'export', SAMPLE, '--out', 'cart.renderscope'], { folder }),
    async release() {
      holder.input.end();
      await holder.outcome;
    },
  };
}

const treeOf = (file: string) => succeed(run([...NPM_COMMAND, 'tree', file]));

test('a save waits for a program that holds the file for a moment, as a virus scanner does', async () => {
  const { folder, file, save, release } = await heldFile('Read');
  const saving = save();
  // The check that comes before the work leaves an empty file of this kind for a moment.
  const isWritten = (name: string) =>
    name.endsWith('.partial') && statSync(path.join(folder, name), { throwIfNoEntry: false })?.size;
  await vi.waitUntil(() => readdirSync(folder).some(isWritten), { timeout: 60_000, interval: 2 });
  await release();
  await succeed(saving);
  expect(readdirSync(folder)).toEqual(['cart.renderscope']);
  expect(await treeOf(onWindows(file))).toBe(await treeOf(SAMPLE));
});

test.each(['Read', 'None'])('a save is kept beside a file that stays held, with sharing %s', async (sharing) => {
  const { folder, file, save, release } = await heldFile(sharing);
  writeFileSync(path.join(folder, 'cart-2.renderscope'), 'another');
  expect(await save()).toEqual({
    status: 2,
    stdout: '',
    stderr:
      'renderscope: cannot write cart.renderscope: another program has it open, or it is protected. Saved as cart-3.renderscope instead\n',
  });
  await release();
  expect(readdirSync(folder).sort()).toEqual(['cart-2.renderscope', 'cart-3.renderscope', 'cart.renderscope']);
  expect([file, path.join(folder, 'cart-2.renderscope')].map((each) => readFileSync(each, 'utf8'))).toEqual([
    'earlier',
    'another',
  ]);
  expect(await treeOf(onWindows(path.join(folder, 'cart-3.renderscope')))).toBe(await treeOf(SAMPLE));
});
