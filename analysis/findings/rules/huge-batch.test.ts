import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('huge-batch', {
  TwoLogs: { severity: 'by cost', says: 'created 3,000 components', fix: '<Virtualize>' },
  LongTable: {
    severity: 'by cost',
    says: '100% of the frames are under LongTable',
    fix: 'put <Virtualize> in place of the loop',
  },
  WideOverscan: { severity: 'by cost', says: 'under Virtualize<int>', fix: 'OverscanCount="3"', line: '<Virtualize' },
});
