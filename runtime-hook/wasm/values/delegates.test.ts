import { expect, test } from 'vitest';
import { methodText, parseMethod } from './delegates.ts';

test.each([
  ['Save', 'Cart.Save'],
  ['<BuildRenderTree>b__3_0', 'lambda in Cart.BuildRenderTree'],
  ['<get_Footer>b__0', 'lambda in Cart.Footer'],
  ['<.ctor>b__1_0', 'lambda in Cart'],
  ['<Load>g__Retry|4_0', 'Cart.Load.Retry'],
  ['<<Main>$>b__0_0', 'lambda in Cart'],
])('%s reads as %s', (raw, shown) => expect(methodText(parseMethod('Cart', raw))).toBe(shown));
