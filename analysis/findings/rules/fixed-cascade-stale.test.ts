import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('fixed-cascade-stale', {
  FixedText: {
    severity: 'warning',
    says: 'from "0" to "1". A fixed value notifies nobody, so PierSign still holds',
    fix: 'IsFixed="false"',
    line: '<CascadingValue',
  },
  FixedList: { severity: 'warning', says: 'to another with other content', fix: 'IsFixed="false"' },
  FixedObject: { severity: 'warning', says: 'FlagSign still holds', fix: 'IsFixed="false"' },
});
