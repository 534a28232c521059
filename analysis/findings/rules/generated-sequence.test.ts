import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('generated-sequence', {
  CountedText: {
    severity: 'warning',
    type: 'CountedNumbers',
    says: 'That took 2 edits, where stable numbers would need an estimated 1',
    fix: 'as a literal',
  },
  CountedFragment: {
    severity: 'warning',
    says: '<input> stayed the same while its sequence number went from 1 to 0',
    fix: 'in place of seq++',
  },
});
