import { expect, test } from 'vitest';
import { isCallFrom, methodOf } from './methods.ts';

test.each([
  ['Cart.Save', { form: 'named', type: 'Cart', member: 'Save' }],
  ['lambda in Cart.BuildRenderTree', { form: 'lambda', type: 'Cart', member: 'BuildRenderTree' }],
  ['lambda in Cart', { form: 'lambda', type: 'Cart' }],
  ['lambda in Grid<Shop.Item>', { form: 'lambda', type: 'Grid<Shop.Item>' }],
  ['lambda in Grid<Shop.Item>.Rows', { form: 'lambda', type: 'Grid<Shop.Item>', member: 'Rows' }],
  ['@bind lambda in Cart.BuildRenderTree', { form: 'bind', type: 'Cart', member: 'BuildRenderTree' }],
  ['Cart.Save + lambda in Cart', { form: 'named', type: 'Cart', member: 'Save' }],
  ['Func<Shop.Item, int> of a compiled expression', undefined],
])('a recording of 0.1.0 means this by "%s"', (text, method) => {
  expect(methodOf({ kind: 'delegate', text })).toEqual(method);
});

test('the facts count, and not the words', () => {
  const method = { form: 'named', type: 'Cart', member: 'Save' } as const;
  expect(methodOf({ kind: 'delegate', text: 'lambda in Other', method })).toBe(method);
  expect(methodOf({ kind: 'string', text: 'lambda in Cart' })).toBeUndefined();
  expect(isCallFrom({ method: 'Cart.OnAfterRender', member: 'Save' }, ['OnAfterRender'])).toBe(false);
  expect(isCallFrom({ method: 'Cart.OnAfterRender.Retry' }, ['OnAfterRender'])).toBe(true);
});
