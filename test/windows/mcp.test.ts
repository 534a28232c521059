import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inRoot } from '../../scripts/paths.ts';
import { FOR_NPM, onWindows } from './support/machine.ts';
import { start } from './support/running.ts';

test('the manual’s settings for Windows start the server', async () => {
  const manual = readFileSync(inRoot('docs', 'agents.md'), 'utf8').split('\n');
  const { command, args } = JSON.parse(manual.find((line) => line.includes('"command": "cmd"'))!).mcpServers
    .renderscope;
  const { input, until, outcome, printed } = start([command, ...args], { variables: FOR_NPM });
  const send = (message: object) => input.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);

  const clientInfo = { name: 'test', version: '1' };
  send({ id: 1, method: 'initialize', params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo } });
  await until('"serverInfo"');
  send({ method: 'notifications/initialized' });
  const file = onWindows(inRoot('test', 'samples', 'version-2.renderscope'));
  send({ id: 2, method: 'tools/call', params: { name: 'tree', arguments: { file } } });
  await until(/"id":2.*\n/);
  const { result } = JSON.parse(printed.stdout.trim().split('\n').at(-1)!);
  expect(result).toEqual({ content: [{ type: 'text', text: expect.stringMatching(/#\d+/) }] });

  input.end();
  expect((await outcome).status).toBe(0);
});
