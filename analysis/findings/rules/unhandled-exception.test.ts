import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('unhandled-exception', {
  ThrowingHandler: {
    severity: 'error',
    says: 'ThrowingHandler threw InvalidOperationException in ThrowingHandler.Save',
    fix: 'Remove the cause in ThrowingHandler.Save',
    line: 'The log is full',
  },
  RenderBeforeLoad: {
    severity: 'error',
    type: 'GalleyMenu',
    says: 'does not wait for OnInitializedAsync, and dishes was still null',
    fix: 'Give dishes a value',
    line: 'dishes!.Length',
  },
});
