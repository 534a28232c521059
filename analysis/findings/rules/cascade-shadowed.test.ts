import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('cascade-shadowed', {
  HiddenFlag: {
    severity: 'warning',
    says: 'AdminBadge.IsAdmin takes the unnamed bool that FoldingPanel supplies',
    fix: '<CascadingValue Name="IsAdmin"',
  },
  HiddenText: {
    severity: 'warning',
    says: 'LanguageTag.Language takes the unnamed string',
    fix: '<CascadingValue Name="Language"',
  },
});
