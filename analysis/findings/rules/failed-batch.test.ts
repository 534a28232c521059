import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('failed-batch', {
  BadAttribute: {
    severity: 'error',
    says: 'failed on an edit of BadAttribute',
    fix: '“data berth” is not a valid name for an attribute',
    line: '@attributes',
  },
  BadElement: {
    severity: 'error',
    says: 'failed on an edit of BadElement',
    fix: '“h 3” is not a valid name for an element',
    line: 'OpenElement',
  },
});
