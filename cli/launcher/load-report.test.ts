import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { obstacleIn } from './built-app.ts';
import { expectReport } from './load-report.ts';

test.each([true, false])('the launcher warns unless the .NET part reports in time: %s', (reports) => {
  vi.useFakeTimers();
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => void vi.useRealTimers().restoreAllMocks());
  const report = expectReport();
  if (reports) writeFileSync(report, '');
  vi.runAllTimers();
  expect(write.mock.calls).toEqual(reports ? [] : [[expect.stringContaining('has not been loaded after 30 s')]]);
});

test('a built app that has startup hooks switched off is named as such', () => {
  const app = path.join(path.dirname(expectReport()), 'App');
  const configProperties = { 'System.StartupHookProvider.IsSupported': false };
  writeFileSync(`${app}.runtimeconfig.json`, JSON.stringify({ runtimeOptions: { tfm: 'net10.0', configProperties } }));
  expect(obstacleIn(['dotnet', `${app}.dll`])).toContain('built without startup hooks');
});
