import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('captured-loop-variable', {
  LoopCounter: {
    severity: 'warning',
    says: '4 onclick handlers in LoopCounter share the loop’s one variable sheet. They run after the loop has ended, so each sees its last value: { sheet = 5 }',
    fix: 'var sheetCopy = sheet;',
    line: 'Show(sheet)',
  },
  LoopContent: {
    severity: 'warning',
    says: '3 lambdas given as ChildContent',
    fix: 'var berthCopy = berth;',
    line: '<Tile>@berth',
  },
});
