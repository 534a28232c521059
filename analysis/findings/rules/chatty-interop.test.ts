import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('chatty-interop', {
  PolishedOneByOne: {
    severity: 'by cost',
    says: 'polish 220 times',
    fix: 'one call with a list',
    line: 'Task.WhenAll',
  },
  SelfPolishing: {
    severity: 'by cost',
    type: 'Rivet',
    says: '210 Rivet components',
    fix: 'one call with a list',
    line: '"polish"',
  },
});
