import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('event-storm', {
  IdleMouse: {
    severity: 'warning',
    says: 'mousemove made IdleMouse render 12 times',
    fix: 'private void Track() => skipRender = ',
  },
  IdleWheel: {
    severity: 'warning',
    says: 'none of those changed the page',
    fix: 'private void Turn() => skipRender = ',
  },
});
