import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('parameter-overwritten', {
  ForgetfulPanel: {
    severity: 'warning',
    says: 'IsOpen to false. Then ForgetfulPanel passed its parameters again, because of ChildContent, and put back true',
    fix: '<Expander @bind-IsOpen="isOpen"',
  },
  ForgetfulStepper: {
    severity: 'warning',
    says: 'had set its own parameter Amount to 3',
    fix: '<Stepper @bind-Amount="amount"',
  },
});
