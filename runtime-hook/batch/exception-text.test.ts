import { expect, test } from 'vitest';
import { parseException } from './exception-text.ts';

test('the type, the message and the first of the app’s own frames are read', () => {
  const text = [
    'System.ArgumentOutOfRangeException: Index was out of range.',
    'It must be less than the size.',
    '   at System.Collections.Generic.List`1[[System.String]].get_Item(Int32 index)',
    '   at Shop.Pages.Cart.<>c__DisplayClass0_0.<BuildRenderTree>b__1(RenderTreeBuilder builder) in C:\\Shop\\Cart.razor:line 12',
    '   at Microsoft.AspNetCore.Components.ComponentBase.<.ctor>b__6_0(RenderTreeBuilder builder)',
  ].join('\n');
  const { failure, owners } = parseException(text);
  expect(failure).toEqual({
    type: 'ArgumentOutOfRangeException',
    message: 'Index was out of range.\nIt must be less than the size.',
    thrownAt: {
      method: 'Cart.BuildRenderTree',
      member: 'BuildRenderTree',
      source: { file: 'C:\\Shop\\Cart.razor', line: 12 },
    },
  });
  expect(owners.slice(1)).toEqual(['Shop.Pages.Cart', 'Microsoft.AspNetCore.Components.ComponentBase']);
});

test('any other text is the message', () => {
  expect(parseException('The circuit failed').failure).toEqual({ message: 'The circuit failed' });
});
