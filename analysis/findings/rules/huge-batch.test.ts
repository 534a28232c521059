import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('huge-batch', {
  TwoLogs: { severity: 'warning', says: 'created 3,000 components', fix: '<Virtualize>' },
  LongTable: {
    severity: 'warning',
    says: '100% of the frames are under LongTable',
    fix: 'put <Virtualize> in place of the loop',
  },
  WideOverscan: { severity: 'warning', says: 'under Virtualize<int>', fix: 'OverscanCount="3"', line: '<Virtualize' },
});
