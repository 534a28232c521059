import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('sequence-order', {
  HelperLines: {
    severity: 'warning',
    type: 'BrokenOrder',
    says: 'removed <input> and inserted it again',
    fix: 'builder.OpenRegion(',
  },
  SharedFooter: { severity: 'warning', says: 'fall from 100 to 0', fix: 'builder.OpenRegion(101)' },
});
