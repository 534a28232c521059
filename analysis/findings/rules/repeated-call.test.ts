import { testGalleryCases } from '../../../test/support/rule-tests.ts';

testGalleryCases('repeated-call', {
  QueryPerRow: {
    severity: 'warning',
    says: 'this query 24 times: SELECT "v"."Name" FROM',
    fix: 'one query',
    line: 'VesselNameAsync',
  },
  RequestPerBadge: {
    severity: 'warning',
    severityInPage: 'hint',
    type: 'TideBadge',
    says: 'the same request 4 times: GET /_content/Demo.Pages/tides.txt',
    fix: 'Load it once',
    line: 'GetStringAsync',
  },
  LoadAtEachKey: {
    severity: 'warning',
    severityInPage: 'hint',
    type: 'PortNotes',
    says: 'after 2 deliveries of the same parameters',
    fix: 'only when it differs',
  },
});
