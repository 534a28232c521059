import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { interactionsOf } from '../../analysis/interactions/interactions.ts';
import { interactionName } from '../../analysis/text/interaction-text.ts';
import { inRoot } from '../../scripts/paths.ts';
import { findingLines } from '../support/finding-lines.ts';
import { recordingFrom } from '../support/samples.ts';

// These were recorded before spans and typed facts existed, and are never recorded again. Users have such files, so
// the text beside each may change only to correct an answer or its wording.

const FOLDER = inRoot('test', 'samples', 'old');
const FILES = readdirSync(FOLDER).filter((file) => file.endsWith('.renderscope'));

test.each(FILES)('%s gives the answers that it always gave', async (file) => {
  const recording = await recordingFrom(gunzipSync(readFileSync(path.join(FOLDER, file))).toString());
  const interactions = interactionsOf(recording).all.map(
    (each) => `${interactionName(each)}: batches ${each.batches.map(({ number }) => number).join(' ')}`,
  );
  const lines = ['# Findings', ...findingLines(recording), '', '# Interactions', ...interactions];
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(path.join(FOLDER, `${path.parse(file).name}.txt`));
});
