import { expect, test, vi } from 'vitest';
import type { Component } from '../../recording/model.ts';
import { Recording } from '../../recording/recording.ts';
import type { NamedFile } from '../state/files.ts';
import { Store } from '../state/store.ts';
import { availableViews } from './view-list.ts';

vi.stubGlobal('addEventListener', vi.fn());
vi.stubGlobal('requestAnimationFrame', (callback: () => void) => setTimeout(callback));

function storeWithBaseline(): Store {
  const store = new Store({ open: vi.fn(), send: vi.fn(), reloadPage: vi.fn() }, availableViews);
  store.files.baseline.value = { name: 'old.renderscope', recording: new Recording() } as NamedFile;
  return store;
}

const shownLabel = (store: Store) => availableViews(store).find(({ id }) => id === store.view.value)?.label;

// The store names these views by id, which the compiler cannot check.
test.each<[string, (store: Store) => void]>([
  ['Components', (store) => store.showTree()],
  ['Actions', (store) => store.showInteraction({ batches: [], responses: [] } as never)],
  ['Findings', (store) => store.showFinding('')],
  ['Batches', (store) => store.showBatch(1)],
  ['Cascades', (store) => store.showCascade({} as Component, undefined)],
  ['Compare', (store) => store.showComparison()],
])('a link leads to the %s view', (label, follow) => {
  const store = storeWithBaseline();
  follow(store);
  expect(shownLabel(store)).toBe(label);
});

test('a view that is no longer available gives way to the tree', async () => {
  const store = storeWithBaseline();
  store.showComparison();
  store.files.close('baseline');
  await expect.poll(() => shownLabel(store)).toBe('Components');
});
