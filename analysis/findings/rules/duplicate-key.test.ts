import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('duplicate-key', {
  EqualRecords: {
    severity: 'error',
    says: 'have the key EqualRecords.Call { Port = "Oslo", Nights = 2 }',
    fix: ', position)',
  },
  RepeatedId: {
    severity: 'error',
    says: 'two <BoatRow> siblings have the key 3. RepeatedId renders them',
    fix: ', position)',
  },
});
