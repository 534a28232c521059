import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('form-not-notified', {
  PlainTextField: {
    severity: 'warning',
    says: 'changed Application.Name without telling the EditContext. Its old validation message is still showing',
    fix: '<InputText>',
    line: '@bind="application.Name"',
  },
  PlainNumberField: { severity: 'hint', says: 'not validated until the form is submitted', fix: '<InputNumber>' },
});
