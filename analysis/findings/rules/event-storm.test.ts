import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('event-storm', {
  IdleMouse: {
    severity: 'warning',
    says: 'mousemove made IdleMouse render 12 times',
    fix: 'Move the @onmousemove element',
    line: '@onmousemove',
  },
  IdleWheel: { severity: 'warning', says: 'none of those changed the page', fix: 'ShouldRender' },
});
