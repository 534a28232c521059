import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('subtree-recreated', {
  FreshModel: {
    severity: 'warning',
    says: 'its Model is a new Boat each time',
    fix: 'private readonly Boat model = new(',
  },
  CapturingSection: { severity: 'warning', says: 'captures a local variable', fix: '<SectionContent SectionName="' },
});
