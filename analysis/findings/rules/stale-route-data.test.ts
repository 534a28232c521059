import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('stale-route-data', {
  NextCrewMember: {
    severity: 'warning',
    type: 'CrewCard',
    says: 'changed Id from 0 to 1',
    fix: 'OnParametersSetAsync',
  },
  NextChart: { severity: 'hint', says: 'OnInitialized reads Sheet', fix: 'OnParametersSet,' },
});
