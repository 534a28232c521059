import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('leaked-subscription', {
  LingeringBadge: {
    severity: 'warning',
    type: 'CrateBadge',
    says: '2 disposed CrateBadge components still subscribe to CargoHold.Changed',
    fix: 'take Refresh off',
    line: '+= Refresh',
  },
  LingeringLambda: {
    severity: 'warning',
    type: 'AddressSign',
    says: 'NavigationManager.LocationChanged',
    fix: 'Make the lambda a method',
  },
});
