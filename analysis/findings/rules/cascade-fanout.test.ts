import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('cascade-fanout', {
  SelfCascade: {
    severity: 'by cost',
    says: '1,000 consumers such as Buoy',
    fix: 'IsFixed="true"',
    line: '<CascadingValue',
  },
  SharedObject: { severity: 'by cost', says: 'the same Boat makes 120 consumers', fix: 'IsFixed="true"' },
});
