// Needs: server-net10 postgres
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Server } from '../../scripts/apps/server.ts';
import { startPostgres, type Postgres } from '../../scripts/tools/postgres.ts';
import { actionsOf, spansIn } from '../support/action-steps.ts';
import { DEVELOPMENT, launchFixture } from '../support/fixture-server.ts';
import { ONCE } from '../support/retries.ts';
import { sourceLine } from '../support/samples.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

let database: Postgres;
let server: Server;
beforeAll(async () => {
  database = startPostgres();
  server = await launchFixture(10, { ...DEVELOPMENT, Postgres: database.connectionString });
});
afterAll(() => {
  server.close();
  database.close();
});

test(
  'Dapper’s queries on PostgreSQL are spans without their values, and one of EF Core’s counts once',
  ONCE,
  async () => {
    const probe = await open(server.url, '/ledgers', undefined, false);
    const [action] = await actionsOf(probe, '#postgres', '1 tin');
    const queries = spansIn(action, 'sql');
    expect(
      queries.map(({ name, statement, isOfDriver = false, error }) => [name, statement, isOfDriver, !!error]),
    ).toEqual([
      ["CREATE TEMP TABLE tins (name text DEFAULT '?')", 'other', true, false],
      ['INSERT INTO tins VALUES (@name)', 'write', true, false],
      ["SELECT count(*) FROM tins, pg_sleep(0.1) WHERE name <> '?'", 'read', true, false],
      ['DELETE FROM tins', 'write', false, false],
      ['SELECT * FROM jars', 'read', true, true],
    ]);
    expect(queries[2]!.ms).toBeGreaterThanOrEqual(100);
    expect(sourceLine(queries[2]!.owner!.caller!.source!)).toContain('ExecuteScalarAsync');
    expect(JSON.stringify(probe.messages)).not.toContain('ZQ');
  },
);

test('a command of SqlClient’s is a span, with its failure', ONCE, async () => {
  const probe = await open(server.url, '/ledgers', undefined, false);
  const [action] = await actionsOf(probe, '#sqlclient', 'no connection');
  expect(spansIn(action, 'sql')).toMatchObject([
    {
      name: expect.stringMatching(/^SELECT \[Name\] FROM \[Tins\] WHERE \[Name\] = N?'\?'$/),
      error: 'InvalidOperationException',
    },
  ]);
});
