import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('literal-parameter', {
  QuotedField: {
    severity: 'hint',
    says: 'the text “skipperName” as Name',
    fix: 'Name="@skipperName"',
    line: 'Name="skipperName"',
  },
  QuotedPath: { severity: 'hint', says: 'has a member flagship', fix: 'Name="@flagship.Name"' },
});
