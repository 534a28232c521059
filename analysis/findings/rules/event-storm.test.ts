import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('event-storm', {
  IdleMouse: {
    severity: 'by cost',
    says: 'mousemove made IdleMouse render 12 times',
    fix: 'Move the @onmousemove element',
    line: '@onmousemove',
  },
  IdleWheel: { severity: 'by cost', says: 'none of those changed the page', fix: 'ShouldRender' },
});
