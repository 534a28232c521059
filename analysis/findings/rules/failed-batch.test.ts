import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('failed-batch', {
  BadAttribute: { severity: 'error', says: 'failed on an edit of BadAttribute', fix: '"data-berth"' },
  BadElement: { severity: 'error', says: 'failed on an edit of BadElement', fix: '"h3"' },
});
