import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('missing-key', {
  UnkeyedRows: {
    severity: 'warning',
    says: 'State stays behind at the old position: BoatRow.mooredAs',
    fix: 'Add @key to the <BoatRow>',
    line: '<BoatRow',
  },
  UnkeyedInputs: {
    severity: 'warning',
    says: '3 rows took another row’s values',
    fix: 'Add @key to the <tr>',
    line: '<tr',
  },
  TickedRows: { severity: 'warning', says: 'the tick that the user changed', fix: 'Add @key to the <li>' },
});
