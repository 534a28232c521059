import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('unstable-key', {
  FreshKey: { severity: 'warning', says: 'The key of <div> in FreshKey is a new object', fix: '<div @key="' },
  ReloadedKeys: { severity: 'warning', says: 'is a new Boat that is not equal to the last', fix: '<BoatRow @key="' },
});
