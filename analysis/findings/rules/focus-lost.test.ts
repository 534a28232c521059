import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('focus-lost', {
  ModelPerKey: {
    severity: 'warning',
    says: 'while the user typed in it, because the Model of its EditForm is a new Boat',
    fix: 'Make the Boat once',
    line: '<EditForm',
  },
  KeyedByText: {
    severity: 'warning',
    says: 'the @key of <p> changed from "Skua" to',
    fix: 'something that typing does not change',
    line: '@key',
  },
});
