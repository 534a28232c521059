import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('dom-changed-outside', {
  TranslatedText: {
    severity: 'error',
    says: 'removed or moved text "Open" of TranslatedText',
    fix: 'Put the text in a <span>',
  },
  DismissedAlert: { severity: 'error', type: 'GaleAlert', says: '<p#subject> "Gale" of GaleAlert', fix: 'hide' },
  ReplacedIcon: {
    severity: 'error',
    says: '<i#subject> of ReplacedIcon',
    fix: 'Wrap the <i> in a <span>',
    line: '<i id="subject"',
  },
  ToggledIcon: {
    severity: 'warning',
    says: 'the page does not show the change',
    fix: 'a <span> whose @key is the value that changes',
  },
});
