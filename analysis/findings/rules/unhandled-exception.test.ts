import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('unhandled-exception', {
  ThrowingHandler: {
    severity: 'error',
    says: 'ThrowingHandler threw InvalidOperationException in ThrowingHandler.Save',
    fix: 'Remove the cause in ThrowingHandler.Save',
    line: 'The log is full',
  },
  IndexInContent: { severity: 'error', says: 'reads the loop’s variable i after the loop', fix: 'Copy i' },
  IndexInBinding: { severity: 'error', says: 'reads the loop’s variable row after the loop', fix: 'Copy row' },
  IndexInInput: { severity: 'error', says: 'Inside IndexInInput: InputCheckbox threw', fix: 'Copy i' },
  FormBeforeLoad: {
    severity: 'error',
    says: 'Inside FormBeforeLoad: EditForm threw',
    fix: 'still null in the first render',
  },
  RenderBeforeLoad: {
    severity: 'error',
    type: 'GalleyMenu',
    says: 'does not wait for OnInitializedAsync, and dishes was still null',
    fix: 'Give dishes a value',
    line: 'dishes!.Length',
  },
});
