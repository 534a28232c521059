import { expect, test } from 'vitest';
import { compareParameters } from './change-detection.ts';

test.each([
  ['int', []],
  ['decimal', []],
  ['Half', ['uncomparable']],
  ['Int128', ['uncomparable']],
  ['BigInteger', ['uncomparable']],
])('an unchanged %s gives %j', (type, reasons) => {
  const frames = [{ type: 'Attribute' as const, name: 'Size', value: { kind: 'number' as const, text: '1', type } }];
  expect(compareParameters(frames, frames, () => 'equal', 10).map(({ reason }) => reason)).toEqual(reasons);
});
