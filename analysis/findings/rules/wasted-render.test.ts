import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('wasted-render', {
  ConstantTiles: {
    severity: 'warning',
    severityInPage: 'hint',
    says: '60 Tile components in ConstantTiles rendered with no edit',
    fix: 'Move these tags out of ConstantTiles',
    line: '<Tile>',
  },
  ConstantList: {
    severity: 'by cost',
    says: 'because Depths counts as changed (the same object',
    fix: 'override Task SetParametersAsync',
  },
  CardWithTemplate: {
    severity: 'by cost',
    type: 'TileCard',
    says: '60 Tile components in TileCard',
    fix: 'out of TileCard',
    line: '<Tile>',
  },
  TwiceInOneBatch: {
    severity: 'hint',
    says: '31 Tile components in TwiceInOneBatch rendered with no edit anywhere below: 62 renders',
    fix: 'Move these tags',
  },
  ButtonAmongTiles: { severity: 'hint', says: '61 renders in one batch', fix: 'The event came from inside the <Tile>' },
  LongForm: {
    severity: 'by cost',
    says: 'That includes 60 InputText components. Blazor could not skip EditForm',
    fix: 'Move the <EditForm>',
  },
  SlowTiles: { severity: 'warning', severityInPage: 'hint', says: '12 SlowTile components', fix: 'Move these tags' },
  MethodCallbacks: {
    severity: 'by cost',
    says: '.NET 8 compares callbacks by reference',
    fix: 'Create<int>(this, Choose)',
  },
});
