import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('blocking-work', {
  HiddenSpinner: { severity: 'warning', says: 'HiddenSpinner.Search', fix: 'await Task.' },
  SlowStart: {
    severity: 'warning',
    type: 'LongForecast',
    says: 'LongForecast.OnInitializedAsync ran for',
    fix: 'Task.Run',
    line: 'OnInitializedAsync',
  },
});
