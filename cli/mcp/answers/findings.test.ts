import { expect, test } from 'vitest';
import { sample } from '../../../test/support/samples.ts';
import { SharedCopy } from '../shared-copy.ts';
import { Subject } from '../subject.ts';
import { findingsAnswer } from './findings.ts';

test('a finding inside a library is counted, and listed on request', async () => {
  const subject = new Subject(new SharedCopy(await sample('server/WasteInsideKit-sound')));
  expect(findingsAnswer(subject, {})).toMatchObject({
    summary: expect.stringContaining('1 more can be fixed only inside libraries'),
    lines: [],
  });
  expect(findingsAnswer(subject, { inLibraries: true }).lines[0]).toMatch(/^hint wasted-render/);
});
