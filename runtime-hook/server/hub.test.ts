import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HubReader } from './hub.ts';
import { decodeBatch } from './wire-batch.ts';

const hubCalls = (bytes: Uint8Array) => new HubReader().calls(bytes);

test('calls that are sent again after a stateful reconnect are read once', () => {
  const call = (letter: string) => [8, 0x96, 1, 0x80, 0xc0, 0xa1, letter.charCodeAt(0), 0x90, 0x90];
  const fromSecond = [3, 0x92, 9, 2];
  const calls = hubCalls(new Uint8Array([...call('A'), ...call('B'), ...fromSecond, ...call('B'), ...call('C')]));
  expect(calls.map(({ target }) => target)).toEqual(['A', 'B', 'C']);
});

test('one message of the transport can hold several hub messages, not all of them calls', () => {
  const ping = [2, 0x91, 6];
  const call = [13, 0x96, 1, 0x80, 0xc0, 0xa1, 65, 0x92, 0xcd, 1, 2, 0xc4, 0, 0x90];
  const calls = hubCalls(new Uint8Array([...ping, ...call, ...ping, ...call]));
  expect(calls.map(({ target, args }) => [target, ...args()])).toEqual(Array(2).fill(['A', 258, new Uint8Array()]));
});

test('a length that lies is an error, and is never allocated', () => {
  expect(() => hubCalls(new Uint8Array([0xff, 0xff, 0xff, 0xff, 0x07, 0x96]))).toThrow(RangeError);
  fc.assert(
    fc.property(fc.integer({ min: 100 }), (count) => {
      expect(() => decodeBatch(new Uint8Array(Int32Array.of(count, 0, 0, 0, 0, 0).buffer))).toThrow(
        'does not fit the batch',
      );
    }),
    { seed: 1, numRuns: 20 },
  );
});
