import { expect, test } from 'vitest';
import { openPanelIfPossible } from './open-panel.ts';

const pageThatFails = (message: string) =>
  ({ browser: () => ({ targets: () => [] }), openDevTools: () => Promise.reject(new Error(message)) }) as never;

test('a browser that cannot open DevTools on request is used without, and other faults are not hidden', async () => {
  const unknown = "Protocol error (Target.openDevTools): 'Target.openDevTools' wasn't found";
  expect(await openPanelIfPossible(pageThatFails(unknown))).toBeUndefined();
  await expect(openPanelIfPossible(pageThatFails('Target closed'))).rejects.toThrow('Target closed');
});
