import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('unstable-key', {
  FreshKey: {
    severity: 'warning',
    says: 'The key of <div> in FreshKey is a new object',
    fix: 'leave the @key out',
    line: '@key',
  },
  ReloadedKeys: { severity: 'warning', says: 'is a new Boat that is not equal to the last', fix: 'Key the <BoatRow>' },
  TypedThenRebuilt: { severity: 'warning', says: 'typed text are lost', fix: 'leave the @key out' },
  RebuiltRows: { severity: 'warning', type: 'CrewList', says: 'is a new Boat', fix: 'Rebuild rows only when' },
});
