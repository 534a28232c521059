import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('render-loop', {
  EndlessAfterRender: { severity: 'warning', says: 'batches in a row', fix: 'firstRender' },
  EndlessMeasuring: { severity: 'warning', says: 'batches in a row', fix: 'firstRender' },
});
