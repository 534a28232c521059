import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('missing-using', {
  NoEventImports: {
    severity: 'warning',
    type: 'DeafButton',
    says: '@onclick in DeafButton reached the page as plain text',
    fix: '@using Microsoft.AspNetCore.Components.Web',
  },
  NoComponentImport: {
    severity: 'warning',
    says: '<TideChart> in NoComponentImport became an HTML element',
    fix: 'Add a @using for the namespace of TideChart',
    line: '<TideChart',
  },
});
