import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('duplicate-key', {
  EqualRecords: {
    severity: 'error',
    says: 'have the key EqualRecords.Call { Port = "Oslo", Nights = 2 }',
    fix: 'by the item and its position',
    line: '@key',
  },
  RepeatedId: {
    severity: 'error',
    says: 'two <BoatRow> siblings have the key 3. RepeatedId renders them',
    fix: 'a @key that is unique',
  },
  EqualItemsInKit: {
    severity: 'error',
    says: 'Inside the <KitList> of EqualItemsInKit: Two <li> siblings',
    fix: 'Pass <KitList> items that are all different',
    line: 'KitList',
  },
});
