// Needs: net* server-net*
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { isEdited } from '../../analysis/components/edited-values.ts';
import { triggerText } from '../../analysis/text/trigger-text.ts';
import { LIVE } from '../../recording/history.ts';
import { nameOf, componentById } from '../../recording/model.ts';
import { BUILDS, SERVER_BUILDS } from '../../scripts/apps/fixtures.ts';
import { inRoot } from '../../scripts/paths.ts';
import { texts } from '../support/probe.ts';
import { ONCE } from '../support/retries.ts';
import { socketFrames } from '../support/socket-frames.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

const sourceOf = (name: string) => inRoot('test', 'fixtures', 'Pages', 'Dotnet', name);
const lineOf = (name: string, text: string) =>
  readFileSync(sourceOf(name), 'utf8')
    .split('\n')
    .findIndex((line) => line.includes(text)) + 1;

describe.each(BUILDS.filter(({ trimmed }) => !trimmed))('the .NET part on $name', ({ name }) => {
  test('gives times, source lines, callers and exceptions', async () => {
    const probe = await open(name, '/causes?dotnet');
    const { recording } = probe;
    expect(probe.one('Causes').info.source).toEqual({ file: sourceOf('Causes.razor'), line: 1 });
    expect(probe.one('Sluggish').info.source).toEqual({
      file: sourceOf('Sluggish.cs'),
      line: lineOf('Sluggish.cs', 'int Count'),
    });
    expect(probe.one('ErrorBoundary').info.source).toBeUndefined();
    expect(recording.batch(1)?.trigger).toEqual({});

    // The fixture spins for at least this long, so these bounds hold on any machine.
    const [slow] = await probe.click('#slow');
    expect(slow?.trigger).toEqual({ event: 'click', handler: 'Causes.Slow', component: 0 });
    const sluggish = slow!.renders.find(({ component }) => nameOf(component) === 'Sluggish')!;
    expect([slow!.handlerMs! >= 40, sluggish.ms! >= 20]).toEqual([true, true]);
    expect(slow!.renders.reduce((sum, { ms }) => sum + ms!, slow!.handlerMs!)).toBeLessThanOrEqual(
      slow!.dotnetMs! + 0.01,
    );

    await probe.click('#later');
    await expect
      .poll(() => triggerText(recording.batch(4)?.trigger ?? {}))
      .toMatch(/^after await in Causes\.Later \(Causes\.razor:\d+\)$/);
    await probe.click('#tick');
    await expect.poll(() => recording.batches.length).toBe(17);
    expect(recording.batch(17)?.trigger).toEqual({
      request: {
        via: 'StateHasChanged',
        caller: {
          method: 'Causes.Tick',
          member: 'Tick',
          source: { file: sourceOf('Causes.razor'), line: lineOf('Causes.razor', 'the ticking line') },
        },
      },
    });

    const boundary = probe.one('ErrorBoundary');
    const second = probe.all('Fuse')[1]!;
    await probe.click('#second-async');
    await expect
      .poll(() => recording.batches.flatMap(({ failures = [] }) => failures))
      .toEqual([
        {
          type: 'InvalidOperationException',
          message: 'blown later',
          thrownAt: {
            method: 'Fuse.BlowLater',
            member: 'BlowLater',
            source: { file: sourceOf('Fuse.razor'), line: lineOf('Fuse.razor', 'blown later') },
          },
          component: second.info.id,
          componentType: 'Fuse',
          componentNamespace: 'Fixtures.Dotnet',
          boundary: boundary.info.id,
        },
      ]);
    await probe.expectReplayToEqualPage();

    await probe.page.click('#crash');
    await expect
      .poll(() => recording.renderers[0]?.crashes[0]?.failure)
      .toMatchObject({ message: 'nothing catches this', component: 0, thrownAt: { method: 'Causes.Crash' } });
  });

  test('changes values and forces renders, also for a reader that came late', async () => {
    const probe = await open(name, '/cascades?dotnet');
    await probe.send({ kind: 'detach' });
    await probe.press('#notify');
    await probe.send({ kind: 'attach' });
    await probe.flush();
    const shown = () => probe.page.$$eval('#app p', (all) => all.map((each) => each.textContent));
    const host = probe.one('CascadeHost');
    const outer = probe.all('Consumer')[0]!;
    expect(outer.info.source?.file).toMatch(/Consumer\.razor$/);

    // A cascade is changed at its provider, for all its consumers. A root-level one changes for this consumer alone.
    expect(await probe.set(outer, ['cascades', 'Tide'], 'Tide.High')).toBeUndefined();
    expect(await probe.set(outer, ['cascades', 'Station'], '"Kiel"')).toBeUndefined();
    expect(await shown()).toEqual(['High 3 Kiel', 'Slack 3 Cadiz', 'High 0 Cadiz']);
    expect(probe.all('Consumer').map((each) => isEdited(each, 'cascades', 'Tide', LIVE))).toEqual([true, false, true]);

    expect(await probe.set(host, ['fields', 'depth'], '1,5')).toBe('1,5 is not a valid int');
    expect(await probe.set(host, ['fields', 'tide'], 'slack')).toBeUndefined();
    expect(await probe.page.$eval('#turn', (button) => button.textContent)).toBe('Slack');
    expect(probe.recording.batches.at(-1)?.trigger).toEqual({ panel: { component: 0, part: 'fields', name: 'tide' } });
    expect([isEdited(host, 'fields', 'tide', LIVE), isEdited(outer, 'cascades', 'Tide', LIVE)]).toEqual([true, false]);

    const silent = probe.one('Silent');
    expect(await probe.set(probe.one('CascadingValue<int>'), ['parameters', 'Value'], '9')).toBeUndefined();
    expect(texts(probe.one('CascadingValue<int>').values.latest?.parameters)).toMatchObject({
      Value: '9',
      Name: '"DEPTH"',
    });
    await probe.put(componentById(silent, silent.info.parent)!.info.id, { kind: 'render' });
    await probe.flush();
    expect(
      probe.recording.batches.at(-1)?.renders.map(({ component, edits }) => [nameOf(component), edits.length]),
    ).toEqual([['Shield', 0]]);
  });
});

test('on WebAssembly it is off in Production', async () => {
  const probe = await open('net10', '/causes');
  expect(probe.recording.renderers[0]?.info.package).toBeUndefined();
  expect(await probe.set(probe.one('Causes'), ['fields', 'count'], '1')).toBe(
    'this needs the RenderScope package in the app',
  );
});

test('an exception in a handler or a render is tied to the very component', async () => {
  const probe = await open('server-net10', '/causes');
  const first = probe.all('Fuse')[0]!.info.id;
  await probe.click('#first-sync');
  await expect
    .poll(() => probe.recording.batches.flatMap(({ failures = [] }) => failures))
    .toMatchObject([{ message: 'blown at once', component: first }]);

  const edges = await open('server-net10', '/edges');
  const brittle = edges.one('Brittle').info.id;
  expect((await edges.click('#break'))[0]?.failures).toMatchObject([{ message: 'Brittle broke', component: brittle }]);
});

describe.each(SERVER_BUILDS)('safety of the .NET part on $name', ({ name }) => {
  test('secrets and services never leave the server', ONCE, async () => {
    const probe = await open(name, '/secrets');
    const vault = probe.one('Vault');
    expect(texts(vault.values.latest?.fields)).toEqual({
      _connection_string: 'redacted',
      badge: 'redacted',
      emptyToken: 'null',
      showPassword: 'true',
      login: 'Login { User = "ann", Password = redacted }',
      settings: 'Dictionary<string, string> (2)',
      address: 'https://example.org/a',
      copy: 'Ledger',
      teller: 'Teller',
      Ledger: 'Ledger',
    });
    expect(await probe.inside(vault, 'fields', 'settings')).toEqual([
      '["Db:Password"]: redacted',
      '["Colour"]: "teal"',
    ]);

    for (const path of [['badge'], ['login', 1], ['settings', 0], ['copy'], ['Ledger'], ['address']] as [
      string,
      ...number[],
    ][]) {
      expect((await probe.ask(0, ['fields', ...path])).error, String(path)).toBeDefined();
    }
    expect(await probe.set(vault, ['fields', 'badge'], 'x')).toBe('badge cannot be changed');
    expect(await probe.inside(vault, 'fields', 'teller')).toContain('Pass: redacted');
    expect(JSON.stringify(probe.messages).match(/hunter2-\w+/g)).toBeNull();
  });

  test('two users see and change only their own circuits', ONCE, async () => {
    const ann = await open(name, '/members');
    const bob = await open.another(name, '/cascades');
    const before = bob.messages.length;
    expect(await ann.set(ann.one('MemberHost'), ['fields', 'count'], '41')).toBeUndefined();
    await ann.page.bringToFront();
    await ann.click('#bump');
    await bob.page.bringToFront();
    await bob.flush();
    // A page tells of its own styles whenever it is idle.
    const heard = bob.messages.slice(before).filter(({ kind }) => kind !== 'page');
    expect(heard.map(({ kind }) => kind)).toEqual(['answer', 'answer']);

    // The same ids, asked from the other page, reach only that page's components.
    expect(await bob.set(ann.one('MemberHost'), ['fields', 'count'], '0')).toBe(
      'CascadeHost has no readable member count',
    );
    expect((await ann.ask(bob.all('Consumer').at(-1)!.info.id)).error).toBe('the component has been disposed');
    expect(await ann.page.$eval('#bump', (button) => button.textContent)).toBe('42');
  });

  test('it sends nothing once the reader has left', async () => {
    const { frames, watch } = socketFrames();
    const probe = await open(name, '/members', watch);
    await probe.click('#bump');
    await probe.send({ kind: 'detach' });
    await probe.flush();
    const count = (word: string) => frames.join().split(word).length - 1;
    const delivered = count('__renderscope.deliver');
    await probe.press('#bump');
    // The snapshot and two batches were recorded, and the third batch was not.
    expect(delivered).toBeGreaterThanOrEqual(3);
    expect([count('JS.RenderBatch'), count('__renderscope.deliver')]).toEqual([3, delivered]);
  });
});
