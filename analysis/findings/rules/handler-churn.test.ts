import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('handler-churn', {
  CapturingButtons: {
    severity: 'by cost',
    says: 'replaced 200 onclick handlers on <button>',
    fix: 'Move the <button> and its handler',
    line: 'Choose(berth)',
  },
  BoundFields: { severity: 'by cost', says: 'replaced 120 onchange handlers on <input>', fix: 'simple values' },
});
