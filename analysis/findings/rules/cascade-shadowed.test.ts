import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('cascade-shadowed', {
  HiddenFlag: {
    severity: 'hint',
    says: 'AdminBadge.IsAdmin takes the unnamed bool that FoldingPanel supplies',
    fix: 'Name="IsAdmin"',
    line: '<AdminBadge',
  },
  HiddenText: { severity: 'hint', says: 'LanguageTag.Language takes the unnamed string', fix: 'Name="Language"' },
  FlagInsideKit: {
    severity: 'warning',
    says: 'KitTabs.RightToLeft takes the unnamed bool that FlagInsideKit supplies',
    fix: 'and on AdminBadge.IsAdmin',
    line: '<AdminBadge',
  },
});
