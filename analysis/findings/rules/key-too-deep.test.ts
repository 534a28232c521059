import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('key-too-deep', {
  KeyInsideWrapper: {
    severity: 'warning',
    says: 'each keyed <BoatRow> is alone in an unkeyed <ul>',
    fix: '<ul @key="',
  },
  KeyInsideComponent: {
    severity: 'warning',
    says: 'each keyed <input> is alone in an unkeyed <Tile>',
    fix: '<Tile @key="',
  },
  KeyInsideFragment: { severity: 'warning', says: 'is alone in a fragment', fix: '<li @key="' },
});
