import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('cascade-fanout', {
  SelfCascade: {
    severity: 'warning',
    says: '1,000 consumers such as Buoy',
    fix: 'IsFixed="true"',
    line: '<CascadingValue',
  },
  SharedObject: { severity: 'warning', says: 'the same Boat makes 120 consumers', fix: 'IsFixed="true"' },
});
