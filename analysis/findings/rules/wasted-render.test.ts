import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('wasted-render', {
  ConstantTiles: {
    severity: 'warning',
    says: '60 Tile components in ConstantTiles rendered with no edit',
    fix: '<Tile>',
  },
  ConstantList: {
    severity: 'warning',
    says: 'because Depths counts as changed (the same object',
    fix: '!ReferenceEquals(shownDepths, Depths)',
  },
});
