import { expect, onTestFinished, test, vi } from 'vitest';
import { Feed } from '../panel/state/feed.ts';
import type { ComponentInfo } from '../protocol/components.ts';
import type { ConnectionEvents } from '../protocol/connection.ts';
import { openDotnetPort } from '../runtime-hook/dotnet-link.ts';
import { RootModes } from '../runtime-hook/root-modes.ts';
import { Session } from '../runtime-hook/session.ts';
import { Triggers } from '../runtime-hook/wasm/triggers.ts';
import { launchWithExtension } from '../scripts/devtools.ts';

// Released ways of calling that the project's own code does not use, and so no other test would miss.

test('a feed takes a plain function, and no settings', () => {
  let events!: ConnectionEvents;
  const onChange = vi.fn();
  const feed = new Feed({ open: (given) => (events = given), send() {}, reloadPage() {} }, onChange);
  events.onMessage(0, JSON.stringify({ kind: 'page', protocol: 1, document: 'a', url: '/', state: 'running' }));
  expect(onChange).toHaveBeenCalledOnce();
  expect(feed.recording.pages.get(0)?.url).toBe('/');
});

test('root modes are told from the markers alone', () => {
  const modes = new RootModes();
  modes.update(JSON.stringify({ operations: [{ type: 'add', ssrComponentId: 1, marker: { type: 'auto' } }] }));
  modes.attached('1', 7);
  modes.attached('#app', 8);
  const roots: ComponentInfo[] = [7, 8].map((id) => ({ id, parent: null }));
  modes.label(roots);
  expect(roots.map(({ mode }) => mode)).toEqual(['InteractiveAuto', undefined]);
});

test('a queued event needs only its receiver to be credited', () => {
  const triggers = new Triggers();
  triggers.enter(undefined);
  triggers.enter({ trigger: { event: 'blur' }, receiver: 3, began: 0 });
  expect(triggers.take(3, 1).trigger).toEqual({ event: 'blur' });
});

test('the port for the .NET part is defined on the page that is given', () => {
  const page = {} as Window;
  openDotnetPort(page, new Session({ message: () => true, status() {} }));
  expect(page).toHaveProperty('__renderscope.hello');
});

test('the scripts launch the built extension without being told its folder', async () => {
  const { browser, extensionId } = await launchWithExtension();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`chrome-extension://${extensionId}/manifest.json`);
  expect(await page.content()).toContain('RenderScope');
});
