import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createRecordingWriter, openRecording } from './recording-file.ts';

test('a writer’s file opens, and one that is discarded leaves the earlier file alone', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'renderscope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const name = path.join(folder, 'a.renderscope');
  for (const end of ['save', 'discard'] as const) {
    const writer = await createRecordingWriter(name);
    writer.write({ frame: 0, message: { kind: 'page', protocol: 1, document: end, url: '', state: 'none' } });
    await writer[end]();
  }
  const { recording, isCutShort } = await openRecording(name);
  expect([recording.pages.get(0)?.document, isCutShort, readdirSync(folder)]).toEqual([
    'save',
    false,
    ['a.renderscope'],
  ]);
});
