import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('focus-lost', {
  ModelPerKey: {
    severity: 'warning',
    says: 'while the user typed in it, because the Model of its EditForm is a new Boat',
    fix: 'Make the Boat once',
    line: '<EditForm',
  },
  TextAsModel: {
    severity: 'warning',
    says: 'because the Model of its EditForm is a new string',
    fix: 'an object that holds',
    line: '<EditForm',
  },
  CountedField: {
    severity: 'warning',
    says: 'the sequence number of <input> is computed',
    fix: 'as a literal',
    line: 'OpenElement',
  },
  KeyedByText: {
    severity: 'warning',
    says: 'the @key of <p> changed from "Skua" to',
    fix: 'something that typing does not change',
    line: '@key',
  },
});
