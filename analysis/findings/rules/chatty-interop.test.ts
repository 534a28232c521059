import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('chatty-interop', {
  PolishedOneByOne: {
    severity: 'warning',
    says: 'polish 220 times',
    fix: 'one call with a list',
    line: 'Task.WhenAll',
  },
  SelfPolishing: {
    severity: 'warning',
    type: 'Rivet',
    says: '210 Rivet components',
    fix: 'one call with a list',
    line: '"polish"',
  },
});
