import { expect, test } from 'vitest';
import { openPanelIfPossible } from './open-panel.ts';

const pageThatFails = (message: string) =>
  ({ browser: () => ({ targets: () => [] }), openDevTools: () => Promise.reject(new Error(message)) }) as never;

test.each([
  "Protocol error (Target.openDevTools): 'Target.openDevTools' wasn't found",
  "Cannot read properties of undefined (reading 'tabIds')",
  'Timed out after waiting 30000ms',
])('a browser whose DevTools fail with "%s" is used without them', async (message) => {
  expect(await openPanelIfPossible(pageThatFails(message))).toBeUndefined();
});
