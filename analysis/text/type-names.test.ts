import { expect, test } from 'vitest';
import { shortTypeName } from './type-names.ts';

test.each([
  ['PropertyColumn<Order, string>', 'PropertyColumn<Order, string>'],
  ['CascadingValue<MudDataGrid<PurchaseOrder>>', 'CascadingValue<MudDataGrid<…>>'],
  ['Column<Dictionary<string, List<int>>, List<int>>', 'Column<Dictionary<…>, List<…>>'],
  ['RadzenDataGridHeaderCell<PurchaseOrderLine>', 'RadzenDataGridHeaderCell<…>'],
  ['AComponentWithAVeryLongNameAndNoArguments', 'AComponentWithAVeryLongNameAndNoArguments'],
])('%s is shown as %s', (name, short) => {
  expect(shortTypeName(name)).toBe(short);
});
