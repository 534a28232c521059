import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { findingsIn, uncheckedRules } from '../../analysis/findings/inspection.ts';
import { RULES } from '../../analysis/findings/rule-list.ts';
import { nameOf } from '../../recording/model.ts';
import { inRoot } from '../../scripts/paths.ts';
import { type Probe } from '../support/probe.ts';
import { useProbes } from '../support/tabs.ts';
import { CASES, LOOK_ALIKES } from './gallery.ts';

const open = useProbes();
const PATIENCE = { timeout: 30_000, interval: 10 };

const listed = ({ recording }: Probe) =>
  findingsIn(recording).map(({ rule, severity, message }) => `${severity} ${rule.id}: ${message}`);

const shows = ({ page }: Probe, text: string) =>
  page.waitForFunction((wanted) => document.querySelector('#app')!.textContent.includes(wanted), { polling: 20 }, text);

/** The work that a case does by itself, and that a test must see the end of. */
const DONE_WHEN: Record<string, string | undefined> = {
  'EndlessAfterRender broken': 'Stopped by its cap',
  'EndlessMeasuring broken': 'Stopped by its cap',
  'AsyncVoid mended': 'Saved',
  'SilentTimer mended': 'gale',
};

/** Goes to a case inside the running app, with the batches before it cleared, and follows its steps. */
async function visit(probe: Probe, rule: string, name: string, form: string, clicks: number): Promise<void> {
  const { page, recording } = probe;
  await page.evaluate(`Blazor.navigateTo('/gallery')`);
  await page.waitForFunction(`!document.querySelector('[id$=-broken], [id$=-mended], [id$=-sound]')`, { polling: 10 });
  await probe.flush();
  recording.clear();
  await page.evaluate(`Blazor.navigateTo('/gallery/${rule}/${name}/${form}')`);
  await page.waitForSelector(`#${name}-${form} > *`);

  const pad = await page.$('#pad');
  for (let move = 0; pad && move < 12; move++) {
    await pad.evaluate(
      (element, type) =>
        element.dispatchEvent(new (type === 'wheel' ? WheelEvent : MouseEvent)(type, { bubbles: true })),
      name === 'IdleWheel' ? 'wheel' : 'mousemove',
    );
    await probe.ask(0);
  }
  if (await page.$('#first')) await probe.click('#first');
  for (let click = 0; click < clicks && (await page.$('#go')); click++) await probe.handled('#go');
  const text = DONE_WHEN[`${name} ${form}`];
  if (text) await shows(probe, text);
  await probe.recheck();
}

describe.each(['demo', 'demo-server'])('the gallery on %s', (app) => {
  let probe: Probe | undefined;
  const running = async () => (probe ??= await open(app, '/gallery', undefined, false));

  // The rules are the same for both. WebAssembly is slow, so it gets the first case of each, and what only the heap reader can get wrong.
  const cases = CASES.filter(
    (each, index) =>
      app !== 'demo' ||
      CASES[index - 1]?.rule !== each.rule ||
      /RepeatedId|BoundFields|EndlessMeasuring/.test(each.name),
  );
  test.each(cases)('$rule: $name', async ({ rule, name, severity, type = name, says, clicks = 1, isFatal }) => {
    const live = await running();
    await visit(live, rule, name, 'mended', Math.max(clicks, 2));
    expect(listed(live)).toEqual([]);

    if (isFatal) probe = undefined;
    await visit(live, rule, name, 'broken', clicks).catch((error) => expect(isFatal, String(error)).toBe(true));
    const found = await vi.waitFor(() => {
      const own = findingsIn(live.recording).filter((finding) => finding.rule.id === rule);
      expect(own, listed(live).join('\n')).toHaveLength(1);
      return own[0]!;
    }, PATIENCE);
    expect([found.severity, found.isInLibrary]).toEqual([severity, false]);
    expect(found.message).toContain(says);
    expect(found.components.map(nameOf)).toContain(type);
    expect(found.fix).toContain(CASES.find((each) => each.name === name)!.fix);
    expect(found.batch).toBeDefined();
    // One problem is one finding. Only a storm has its own waste named too.
    expect(
      listed(live).filter(
        (line) => !line.includes(rule) && !(rule === 'event-storm' && line.includes('wasted-render')),
      ),
    ).toEqual([]);
  });

  test.each(Object.entries(LOOK_ALIKES))('%s only looks like %s', async (name, rule) => {
    const live = await running();
    await visit(live, rule, name, 'sound', /SlowWork|Polling/.test(name) ? 1 : 3);
    expect(listed(live)).toEqual([]);
  });
});

test('the advised fix is the one in the demo’s source, and every rule has two cases and an entry in the manual', () => {
  const files = readdirSync(inRoot('demo', 'Demo.Pages'), { recursive: true, encoding: 'utf8' }).filter((file) =>
    /\.(razor|cs)$/.test(file),
  );
  const sourceOf = (name: string) =>
    files
      .filter((file) => path.parse(file).name === name)
      .map((file) => readFileSync(inRoot('demo', 'Demo.Pages', file), 'utf8'))
      .join();
  for (const { name, fix } of CASES) {
    const own = sourceOf(name);
    const used = [...own.matchAll(/<(?:[\w.]+\.)?([A-Z]\w+)/g)].map(([, tag]) => sourceOf(tag!));
    expect([own, ...used, sourceOf('FluentBuilder')].join(), name).toContain(fix);
  }
  const manual = readFileSync(inRoot('docs', 'findings.md'), 'utf8');
  for (const { id } of RULES) {
    expect(manual).toContain(`\n### ${id}\n`);
    if (id !== 'prerender-flash') expect(CASES.filter(({ rule }) => rule === id).length, id).toBeGreaterThan(1);
  }
});

test('the wire alone names what it can, and says which rules it cannot check', async () => {
  const probe = await open('demo-wire', '/gallery', undefined, false);
  for (const [rule, name] of [
    ['event-storm', 'IdleMouse'],
    ['huge-batch', 'LongTable'],
    ['dom-changed-outside', 'TranslatedText'],
  ] as const) {
    await visit(probe, rule, name, 'broken', 1).catch(() => expect(rule).toBe('dom-changed-outside'));
    await vi.waitFor(() => expect(listed(probe)).toEqual([expect.stringContaining(` ${rule}: `)]), PATIENCE);
  }
  expect(uncheckedRules(probe.recording).map(({ id }) => id)).toContain('missing-key');
});

test.each([
  [
    'ReloadedTides/broken',
    'High water',
    /^warning prerender-flash: The prerendered content of ReloadedTides left the page/,
    'TryTakeFromJson<string[]>("tides", out tides)',
  ],
  ['ReloadedTides/mended', 'High water'],
  [
    'ReloadedNotice/broken',
    'dredged',
    /^warning prerender-flash: The prerendered content of ReloadedNotice/,
    'PersistAsJson("notice", notice)',
  ],
  ['ReloadedNotice/mended', 'dredged'],
  ['QuietTakeover/sound', 'open'],
  [
    'PierSign/broken',
    'none',
    /^hint cascade-missing: PierSign.Pier .* A provider in static markup does not reach/,
    '<CascadingValue Name="Pier"',
  ],
  ['PierSign/mended', '7'],
])('prerendered: %s', async (route, text, finding = undefined, fix = undefined) => {
  const probe = await open('demo-auto', `/hosting/prerendered/${route}`, undefined, false);
  const renders = /Reloaded.*broken|Quiet/.test(route) ? 2 : 1;
  await vi.waitUntil(() => probe.recording.batches.length >= renders, PATIENCE);
  await shows(probe, text);
  expect(listed(probe)).toEqual(finding ? [expect.stringMatching(finding)] : []);
  if (fix) expect(findingsIn(probe.recording)[0]!.fix).toContain(fix);
});
