import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('key-too-deep', {
  KeyInsideWrapper: {
    severity: 'warning',
    says: 'each keyed <BoatRow> is alone in an unkeyed <ul>',
    fix: 'Move the @key to the <ul>',
    line: '<ul',
  },
  KeyInsideComponent: {
    severity: 'warning',
    says: 'each keyed <input> is alone in an unkeyed <Tile>',
    fix: 'Move the @key to the <Tile>',
    line: '<Tile',
  },
  KeyInsideFragment: { severity: 'warning', says: 'is alone in a fragment', fix: 'an element around each fragment' },
});
