import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('binding-not-raised', {
  SilentField: {
    severity: 'warning',
    type: 'NameBox',
    says: 'NameBox set its bound parameter Value to "Robin", and never raised ValueChanged',
    fix: '@bind:set="value => ValueChanged.InvokeAsync(value)"',
    line: '@bind="Value"',
  },
  SilentRating: {
    severity: 'hint',
    type: 'Rating',
    says: 'has not raised StarsChanged. SilentRating still has 0',
    fix: 'call StarsChanged.InvokeAsync',
  },
});
