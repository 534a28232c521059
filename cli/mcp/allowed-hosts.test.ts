import { expect, test } from 'vitest';
import { isAllowed } from './allowed-hosts.ts';

test.each([
  ['http://localhost:5000/a', [], true],
  ['https://shop.localhost/', [], true],
  ['http://127.1/', [], true],
  ['http://[::1]:5000/', [], true],
  ['http://127.0.0.1.example.test/', [], false],
  ['http://localhost@example.test/', [], false],
  ['http://notlocalhost/', [], false],
  ['file:///app/index.html', ['*'], false],
  ['https://shop.example.test/', ['*.Example.test'], true],
  ['https://shop.example.test.other.test/', ['*.example.test'], false],
  ['https://shop-example.test/', ['shop.example.test'], false],
  ['http://box.test:81/', ['box.test:81'], true],
  ['http://box.test:82/', ['box.test:81'], false],
])('%s with %j: %s', (address, patterns, expected) => expect(isAllowed(address, patterns)).toBe(expected));
