import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('dom-changed-outside', {
  TranslatedText: { severity: 'error', says: 'removed or moved text "Open" of TranslatedText', fix: '<span>@' },
  DismissedAlert: { severity: 'error', type: 'GaleAlert', says: '<p#subject> "Gale" of GaleAlert', fix: 'hide' },
});
