import { expect, test } from 'vitest';
import { findingsOf, listed, testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('cascade-missing', {
  WrongType: {
    severity: 'warning',
    says: 'has that name, but supplies int',
    fix: 'a value of the type string',
    line: 'Value="7"',
  },
  OneSidedName: {
    severity: 'warning',
    says: 'by the name “Flagship”',
    fix: 'Take the Name off',
    line: 'Name="Flagship"',
  },
  OutsidePopover: {
    severity: 'warning',
    says: 'FlagSign is rendered outside it',
    fix: 'Put another <CascadingValue> around <FlagSign>',
    line: 'RenderFragment Plain',
  },
  MistypedName: { severity: 'warning', says: 'by the name “Piers”', fix: 'Name="Pier"', line: 'Name="Piers"' },
  ForgottenName: {
    severity: 'warning',
    type: 'MottoSign',
    says: 'by the name “Motto”',
    fix: '[CascadingParameter(Name = "Motto")]',
  },
});

test('a provider in static markup does not reach an interactive root', async () => {
  const findings = await findingsOf('prerendered/PierSign-broken');
  expect(listed(findings)).toEqual([
    expect.stringMatching(/^hint cascade-missing: PierSign.Pier .* A provider in static markup does not reach/),
  ]);
  expect(findings[0]!.fix).toContain('AddCascadingValue');
  expect(listed(await findingsOf('prerendered/PierSign-mended'))).toEqual([]);
});
