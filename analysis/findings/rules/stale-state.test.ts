import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('stale-state', {
  AsyncVoid: {
    severity: 'hint',
    says: 'isSaving was true at the last render, and then became false',
    fix: 'private async Task ',
  },
  SilentTimer: {
    severity: 'hint',
    says: 'wind was "calm" at the last render, and then became "gale"',
    fix: 'InvokeAsync(StateHasChanged);',
  },
});
