import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('leaked-subscription', {
  PassedOverDispose: {
    severity: 'warning',
    type: 'OwningBadge',
    says: 'CargoHold.Changed',
    fix: 'and never the Dispose of OwningBadge. Override Dispose(bool)',
  },
  LingeringBadge: {
    severity: 'warning',
    type: 'CrateBadge',
    says: '2 disposed CrateBadge components still subscribe to CargoHold.Changed',
    fix: 'Take Refresh off',
    line: 'void Dispose()',
  },
  LingeringLambda: {
    severity: 'warning',
    type: 'AddressSign',
    says: 'NavigationManager.LocationChanged',
    fix: 'Make the lambda a method',
  },
});
