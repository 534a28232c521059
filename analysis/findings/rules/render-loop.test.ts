import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('render-loop', {
  EndlessAfterRender: {
    severity: 'warning',
    says: 'with no event and no edit',
    fix: 'firstRender',
    line: 'StateHasChanged',
  },
  EndlessMeasuring: { severity: 'warning', says: 'batches in a row', fix: 'firstRender' },
  EndlessCounting: { severity: 'warning', says: 'each straight after the last, with no event.', fix: 'firstRender' },
  VirtualTiles: {
    severity: 'warning',
    says: 'keeps jumping between the same',
    fix: 'group the items into rows',
    line: 'Items="photos"',
  },
});
