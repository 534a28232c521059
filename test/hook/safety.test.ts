// Needs: net*
import { describe, expect, test } from 'vitest';
import { LIVE } from '../../recording/history.ts';
import { treeAt } from '../../recording/tree.ts';
import { WASM_BUILDS } from '../../scripts/apps/fixtures.ts';
import { renameInHeap, watchHeap } from '../support/sabotage.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

describe.each(WASM_BUILDS)('safety on $name', ({ name }) => {
  test('a heap that is not understood still gives the tree by id, and edits that replay', async () => {
    const probe = await open(name, '/frames', renameInHeap);
    const [batch] = await probe.click('#flip');
    expect(probe.recording.renderers[0]?.info).toMatchObject({
      capabilities: ['calls'],
      limitation: 'WebAssemblyRenderer has no field _componentStateById',
    });
    // The child has a key, which cannot be read: it is unknown, and not absent.
    expect(treeAt(probe.recording, LIVE).map(({ component }) => component.info)).toEqual([
      { id: 0, parent: null, key: null },
      { id: 1, parent: 0 },
    ]);
    expect(batch?.trigger).toEqual({ event: 'click' });
    expect(batch?.renders[0]?.after).toMatchObject({ frames: undefined, lost: 'source' });
    expect(await probe.expectReplayToEqualPage()).toBe(2);
  });

  test('a fault ends the capture and not the app, an idle hook leaves the heap alone, and capture can resume', async () => {
    const probe = await open(name, '/members', watchHeap);
    const count = () => probe.page.$eval('#bump', (button) => button.textContent);
    await probe.page.evaluate('breakHeap = true');
    expect(await probe.press('#bump')).toEqual([]);
    expect(await count()).toBe('1');
    expect(probe.recording.pages.get(0)?.fault?.message).toBe('the heap is on fire');

    await probe.page.evaluate('breakHeap = false; heapVisits = 0');
    await probe.page.click('#bump');
    expect([await count(), await probe.page.evaluate('heapVisits')]).toEqual(['2', 0]);

    await probe.send({ kind: 'attach' });
    expect(await probe.click('#bump')).toMatchObject([{ number: 2, missed: 2 }]);
    expect(await probe.expectReplayToEqualPage({ first: 2, skipped: 2 })).toBe(1);
  });
});

test('classes that cannot be calibrated lead to the same fallback', async () => {
  const probe = await open('net10', '/frames', (page) => renameInHeap(page, 'ComponentId'));
  await probe.send({ kind: 'detach' });
  await probe.send({ kind: 'attach' });
  await probe.click('#flip');
  expect(probe.recording.renderers[0]?.info.limitation).toBe('the field list of a class was not found in the heap');
  expect(await probe.expectReplayToEqualPage()).toBe(2);
});

test('a tree 3,000 wide and 2,000 deep is recorded, and listed again for a late reader', async () => {
  const probe = await open('net10', '/many');
  const [batch] = await probe.click('#tick');
  expect([batch?.renders.length, batch?.updated.length]).toEqual([1, 1]);
  await probe.send({ kind: 'attach' });
  expect(await probe.expectReplayToEqualPage()).toBe(2);
  const tree = treeAt(probe.recording, LIVE);
  expect([tree.length, tree.at(-1)?.depth]).toEqual([5001, 2000]);
});
