import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('parameter-overwritten', {
  ForgetfulPanel: {
    severity: 'warning',
    says: 'IsOpen to false. Then ForgetfulPanel passed its parameters again, because of ChildContent, and put back true',
    fix: '@bind-IsOpen in place of IsOpen',
    line: '<Expander',
  },
  ForgetfulStepper: {
    severity: 'warning',
    says: 'had set its own parameter Amount to 3',
    fix: '@bind-Amount in place of Amount',
  },
});
