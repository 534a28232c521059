import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('input-out-of-step', {
  CappedAmount: {
    severity: 'warning',
    says: 'shows "70", and its frames say "10"',
    fix: '@bind:get and @bind:set in place of value and @onchange',
    line: 'CapText',
  },
  RefusedTick: { severity: 'hint', says: 'is not ticked on the page', fix: 'in place of checked' },
});
