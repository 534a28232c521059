// Needs: net10 net10-trimmed server-net10 wire-net10
import { expect, test } from 'vitest';
import { messageOf } from '../../common/error-message.ts';
import { appUrl } from '../support/app-url.ts';
import { useCommand } from '../support/command.ts';
import { shows, useVisits, type Visit } from '../support/corpus.ts';
import { ONCE } from '../support/retries.ts';

const open = useVisits();
const cli = useCommand();

async function saved({ scope }: Visit): Promise<string> {
  await scope.save(cli.path('saved'));
  return cli.textOf('saved');
}

const leaksIn = (text: string) => text.match(/.{0,60}ZQ.{0,20}/g);

test.each([
  ['net10-trimmed', 'Tr+ub4dor-Horse9'],
  ['server-net10', 'Größe-Horse9'],
  ['wire-net10', 'Tr+ub4dor-Horse9'],
])('a file has no form of a typed password, nor the token of a <meta> tag: %s', ONCE, async (app, password) => {
  const visit = await open(appUrl(app, '/interop-login'));
  const { page, scope } = visit;
  await scope.settled();
  await page.evaluate('window.app = { login() {} }');
  await page.type('#pw', password);
  await page.keyboard.press('Tab');
  await scope.measure(() => page.click('#go'));
  await shows(page, 'Sent');
  const file = await saved(visit);
  expect(file).toContain('%22ada%22%2C%22redacted%22');
  expect([leaksIn(file), file.match(/.{0,60}(Horse|ub4d|YWRhO).{0,20}/g)]).toEqual([null, null]);
});

/** All that the test API tells of a crash. */
async function toldOf(visit: Visit): Promise<string[]> {
  const failure = await Promise.resolve()
    .then(() => visit.scope.expectNoFindings({ allow: ['incomplete-recording'] }))
    .then(() => '', messageOf);
  return [failure, JSON.stringify(visit.scope.findings()), await saved(visit)];
}

function expectRedacted(texts: string[]): void {
  for (const text of texts) expect([text.includes('Wrong password'), leaksIn(text)]).toEqual([true, null]);
}

test.each(['net10-trimmed', 'server-net10'])(
  'an exception at the start leaves no secret in a test, a file or a log: %s',
  ONCE,
  async (app) => {
    const visit = await open(appUrl(app, '/thrown'));
    await visit.scope.settled({ allowIncomplete: true });
    expectRedacted(await toldOf(visit));
    const outcomes = await Promise.all([
      cli.run('check', 'saved', '--junit'),
      cli.run('check', 'saved', '--json'),
      cli.run('record', appUrl(app, '/thrown'), '--out', 'recorded', '--quiet', '200'),
    ]);
    expectRedacted(outcomes.map(({ stdout, stderr }) => stdout + stderr));
  },
);

test.each(['net10', 'net10-trimmed', 'server-net10'])(
  'an exception loses what its component holds under a secret name: %s',
  ONCE,
  async (app) => {
    const visit = await open(appUrl(app, '/thrown-later'));
    const click = await visit.scope.measure(() => visit.page.click('#go'), { allowIncomplete: true });
    const failure = await Promise.resolve()
      .then(() => click.expectAtMost({ renders: 9 }))
      .then(() => '', messageOf);
    expectRedacted([failure, ...(await toldOf(visit))]);
  },
);

test('a statement keeps its comments and loses its literals, and a line of dashes holds nothing up', ONCE, async () => {
  const visit = await open(appUrl('server-net10', '/statements'));
  const { page, scope } = visit;
  await scope.settled();
  await scope.measure(() => page.click('#go'));
  const file = await saved(visit);
  expect(leaksIn(file)).toBeNull();
  for (const statement of [
    `/* don't */ CREATE TABLE Tins (Id INTEGER, Name TEXT DEFAULT '?')`,
    `${'-'.repeat(60)}\\nUPDATE Tins`,
    `-- user's tins`,
    `\\"Name\\" = '?'`,
    `DELETE FROM Tins WHERE Name = '?' AND Id = 2`,
  ])
    expect(file).toContain(statement);
  expect((await cli.run('check', 'saved')).status).toBe(0);
});
