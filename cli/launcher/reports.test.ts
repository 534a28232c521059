import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { obstacleIn } from './built-app.ts';
import { pageToOpen } from './page-to-open.ts';
import { openReports, warnUnlessStarted } from './reports.ts';

let warnings: string[];
let reports: ReturnType<typeof openReports>;
const report = (kind: string, text = '') => writeFileSync(path.join(reports.folder, kind), text);

beforeEach(() => {
  vi.useFakeTimers();
  warnings = [];
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => warnings.push(String(text)) > 0);
  reports = openReports();
});
afterEach(() => void vi.useRealTimers().restoreAllMocks());

function waitForPage(logged?: string) {
  const ending = new AbortController();
  const seen: { page?: string; end(): void } = { end: () => ending.abort() };
  void pageToOpen(reports, () => logged, ending.signal).then((page) => (seen.page = page ?? 'none'));
  return seen;
}

test('a build gets no warning, however long it takes', async () => {
  report('started');
  warnUnlessStarted(reports);
  const seen = waitForPage();
  await vi.advanceTimersByTimeAsync(600_000);
  expect([warnings, seen.page]).toEqual([[], undefined]);
  seen.end();
  await vi.advanceTimersByTimeAsync(200);
  expect(seen.page).toBe('none');
});

test('a command that starts no .NET process gets one', () => {
  warnUnlessStarted(reports);
  vi.runAllTimers();
  expect(warnings).toEqual([expect.stringContaining('started no .NET process')]);
});

test('a Blazor app is opened before an API that listened earlier', async () => {
  report('started');
  report('web', 'http://api/');
  const seen = waitForPage('http://api/');
  await vi.advanceTimersByTimeAsync(5000);
  report('blazor', 'http://app/');
  await vi.advanceTimersByTimeAsync(200);
  expect(seen.page).toBe('http://app/');
});

test.each([
  [['started', 'web'], 'http://web/'],
  [['started'], 'http://logged/'],
  [['started', 'web', 'apphost'], undefined],
])('with no Blazor app and the reports %j, it opens %s', async (kinds, page) => {
  for (const kind of kinds) report(kind, `http://${kind}/`);
  const seen = waitForPage('http://logged/');
  await vi.advanceTimersByTimeAsync(60_000);
  expect(seen.page).toBe(page);
});

test('where no process has the hook, the logged address is opened at once', async () => {
  const seen = waitForPage('http://logged/');
  await vi.advanceTimersByTimeAsync(0);
  expect(seen.page).toBe('http://logged/');
});

test('an app that cannot tell its address is named once as the reason that nothing opens', async () => {
  report('unreachable');
  waitForPage();
  await vi.advanceTimersByTimeAsync(5000);
  expect(warnings).toEqual([expect.stringContaining('renderscope open')]);
});

test('a built app that has startup hooks switched off is named as such', () => {
  const configProperties = { 'System.StartupHookProvider.IsSupported': false };
  report('App.runtimeconfig.json', JSON.stringify({ runtimeOptions: { tfm: 'net10.0', configProperties } }));
  expect(obstacleIn(['dotnet', path.join(reports.folder, 'App.dll')])).toContain('built without startup hooks');
});
