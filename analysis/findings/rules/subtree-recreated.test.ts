import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('subtree-recreated', {
  FreshModel: {
    severity: 'warning',
    says: 'the Model of its EditForm is a new Boat',
    fix: 'Make the Boat once',
    line: '<EditForm',
  },
  CapturingSection: {
    severity: 'warning',
    says: 'captures a local variable',
    fix: 'Inside the <SectionContent>',
    line: 'Number="clicks"',
  },
});
