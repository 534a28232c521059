import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { addressIn, watchLog } from './logged-address.ts';

test.each([
  [
    '      Now listening on: https://localhost:7001\n      Now listening on: http://localhost:5001\n',
    'https://localhost:7001/',
  ],
  ['Now listening on: http://[::]:8080\r\n', 'http://localhost:8080/'],
  ['Now listening on: http://[::1]:8080\n', 'http://[::1]:8080/'],
  ['[12:00 INF] Now listening on: \x1b[38;5;45mhttp://0.0.0.0:5000\x1b[0m', 'http://localhost:5000/'],
  ['{"Message":"Now listening on: http://127.0.0.1:5000"}', 'http://127.0.0.1:5000/'],
  ['Now listening on: http://localhost:50', undefined],
])('the address in %j', (output, address) => expect(addressIn(output)).toBe(address));

test('an address that comes in pieces is found, and the first one stays', () => {
  const output = new PassThrough();
  const address = watchLog(output);
  for (const piece of ['Now listening on: http://localhost:50', '00\n', 'Now listening on: http://localhost:6000\n'])
    output.emit('data', Buffer.from(piece));
  expect(address()).toBe('http://localhost:5000/');
});
