import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('message-too-large', {
  LongPaste: {
    severity: 'error',
    says: 'the change event of <textarea#notes>',
    fix: 'MaximumReceiveMessageSize',
    line: '<textarea',
  },
  LongAnswer: { severity: 'error', says: 'the result of readLog as one message of 40.', fix: 'IJSStreamReference' },
});
