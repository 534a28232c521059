// Needs: demo demo-server demo-wire net10 server-net10
import { expect, test, vi } from 'vitest';
import { appUrl } from '../support/app-url.ts';
import { useCommand } from '../support/command.ts';
import { useVisits } from '../support/corpus.ts';

const cli = useCommand();
const open = useVisits();
const PATIENCE = { timeout: 30_000, interval: 20 };

test.each([
  ['demo', ['ThrowingHandler']],
  ['demo-server', ['ThrowingHandler']],
  ['demo-wire', []],
])('on %s, a crash is an error in the test API, in check and in JUnit', async (app, types) => {
  const { page, scope } = await open(appUrl(app, '/gallery/unhandled-exception/ThrowingHandler/broken'));
  await scope.settled({ timeoutMs: 90_000 });
  scope.expectNoFindings();
  await page.click('#go');
  const crash = { rule: 'unhandled-exception', severity: 'error', types };
  await vi.waitFor(() => expect(scope.findings()).toMatchObject([crash]), PATIENCE);
  expect(() => scope.expectNoFindings()).toThrow('error unhandled-exception');

  await scope.save(cli.path(app));
  const { status, stdout } = await cli.run('check', app, '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([1, [crash]]);
  expect((await cli.run('check', app, '--junit')).stdout).toContain('failures="1"');
});

test.each(['net10', 'server-net10'])(
  'on %s, a page that crashes as it loads is recorded, and fails the check',
  async (app) => {
    const url = appUrl(app, '/cold');
    expect((await cli.run('record', url, '--out', `${app}-start`, '--timeout', '90')).status).toBe(0);
    const { status, stdout } = await cli.run('check', `${app}-start`);
    expect([status, stdout]).toEqual([1, expect.stringContaining('There is no coal')]);
  },
);
