import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('binding-loop', {
  EchoingSetter: {
    severity: 'warning',
    type: 'EchoingLamp',
    says: 'The setter of EchoingLamp.IsLit raises IsLitChanged',
    fix: 'make IsLit an auto-property',
    line: 'InvokeAsync',
  },
  BouncingSetter: {
    severity: 'warning',
    type: 'GuardedLamp',
    says: 'BouncingSetter rendered 2 times, and one GuardedLamp',
    fix: 'make IsLit an auto-property',
  },
});
