import { expect, test } from 'vitest';
import { findingsOf, listed, testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('cascade-missing', {
  WrongType: {
    severity: 'warning',
    says: 'has that name, but supplies int',
    fix: '<CascadingValue Name="Pier" Value="',
  },
  OneSidedName: { severity: 'warning', says: 'by the name “Flagship”', fix: '"><FlagSign /></CascadingValue>' },
  OutsidePopover: {
    severity: 'warning',
    says: 'FlagSign is rendered outside it',
    fix: '"><FlagSign /></CascadingValue>',
  },
});

test('a provider in static markup does not reach an interactive root', async () => {
  const findings = await findingsOf('prerendered/PierSign-broken');
  expect(listed(findings)).toEqual([
    expect.stringMatching(/^hint cascade-missing: PierSign.Pier .* A provider in static markup does not reach/),
  ]);
  expect(findings[0]!.fix).toContain('<CascadingValue Name="Pier"');
  expect(listed(await findingsOf('prerendered/PierSign-mended'))).toEqual([]);
});
