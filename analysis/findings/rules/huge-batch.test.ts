import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('huge-batch', {
  TwoLogs: { severity: 'warning', says: 'created 3,000 components', fix: '<Virtualize Items="' },
  LongTable: { severity: 'warning', says: '100% of the frames are under LongTable', fix: '<Virtualize Items="' },
});
