import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { addressIn, launchUrlOf, pageOf } from './app-address.ts';

test.each([
  [
    '      Now listening on: https://localhost:7001\n      Now listening on: http://localhost:5001\n',
    'https://localhost:7001',
  ],
  ['Now listening on: http://[::]:8080\r\n', 'http://localhost:8080'],
  ['Now listening on: http://[::1]:8080\n', 'http://[::1]:8080'],
  ['[12:00 INF] Now listening on: \x1b[38;5;45mhttp://0.0.0.0:5000\x1b[0m', 'http://localhost:5000'],
  ['{"Message":"Now listening on: http://127.0.0.1:5000"}', 'http://127.0.0.1:5000'],
  ['Now listening on: http://localhost:50', undefined],
])('the address in %j', (output, address) => expect(addressIn(output)).toBe(address));

const root = mkdtempSync(path.join(tmpdir(), 'renderscope-profiles-'));
afterAll(() => rmSync(root, { recursive: true }));
mkdirSync(path.join(root, 'App', 'Properties'), { recursive: true });
writeFileSync(path.join(root, 'App', 'App.csproj'), '');
writeFileSync(
  path.join(root, 'App', 'Properties', 'launchSettings.json'),
  `\ufeff{ "profiles": { // Visual Studio writes a byte order mark.
    "IIS Express": { "commandName": "IISExpress", "launchUrl": "iis" },
    "http": { "commandName": "Project", "launchUrl": "orders" },
    "https": { "commandName": "Project", "launchUrl": "https://shop.localhost:7001/in", },
  } }`,
);

test.each([
  ['dotnet watch --project App', 'http://localhost:5000/orders'],
  ['dotnet run --project=App/App.csproj -lp HTTPS', 'https://shop.localhost:7001/in'],
  ['dotnet run --project App -- -lp https', 'http://localhost:5000/orders'],
  ['dotnet run --project App --no-launch-profile', 'http://localhost:5000/'],
  ['dotnet run', 'http://localhost:5000/'],
  ['dotnet App.dll --project App', 'http://localhost:5000/'],
])('the page for %s', (command, page) =>
  expect(pageOf('http://localhost:5000', launchUrlOf(command.split(' '), root))).toBe(page),
);
