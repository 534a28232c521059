import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('shared-dbcontext', {
  TwoAtOnce: {
    severity: 'error',
    says: 'HarbourContext that was still busy',
    fix: 'AddDbContextFactory',
    line: 'Task.WhenAll',
  },
  SiblingQueries: {
    severity: 'error',
    type: 'VesselName',
    says: 'with a query of VesselName.OnInitializedAsync',
    fix: 'AddDbContextFactory',
    line: 'VesselNameAsync',
  },
});
