import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('missing-key', {
  UnkeyedRows: {
    severity: 'warning',
    says: 'State stays behind at the old position: BoatRow.mooredAs',
    fix: '<BoatRow @key="',
  },
  UnkeyedInputs: { severity: 'warning', says: '3 rows took another row’s values', fix: '<tr @key="' },
});
