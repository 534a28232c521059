import type { Entry } from '../../protocol/messages.ts';
import { END_LINE, entryLine, HEADER_LINE } from '../../recording/file.ts';
import type { RecordedBatch } from '../../recording/model.ts';
import { Recording } from '../../recording/recording.ts';
import { suppliedIn } from '../components/parameters.ts';
import { Blanks } from './blanks/blanks.ts';
import { entriesOf, withoutRepeatedSheets } from './entries.ts';
import { entryRewriter } from './rewrite.ts';
import { Secrets } from './secrets/secrets.ts';

export interface SaveOptions {
  /** Also take out the app's text and values. Likely secrets always go. */
  blank?: boolean;
}

/** Two redacted values look the same, so whether they were equal is noted beside them. */
function noteComparisons({ message }: Entry, batch: RecordedBatch | undefined): void {
  for (const [index, render] of message.kind === 'batch' ? message.batch.renders.entries() : []) {
    const { before, after } = batch?.renders[index] ?? {};
    if (!before?.frames || !after?.frames) continue;
    for (const [child, { index: start, attributes }] of suppliedIn(after.frames)) {
      attributes.forEach(({ name, value }, position) => {
        const at = start + 1 + position;
        const saved = render.frames?.[start + 1 + position];
        const old =
          saved?.type === 'Attribute' && saved.value?.text !== value?.text && saved.value?.text.includes('redacted')
            ? suppliedIn(before.frames ?? [])
                .get(child)
                ?.attributes.find((each) => each.name === name)
            : undefined;
        if (old) render.compared = { [at]: old.value?.text === value?.text ? 'equal' : 'other', ...render.compared };
      });
    }
  }
}

/** A recording's entries as they may leave the machine. */
function* sharedEntries(recording: Recording, { blank }: SaveOptions = {}): Iterable<Entry> {
  const all = [...entriesOf(recording)];
  const secrets = new Secrets(all, recording.queries);
  const redact = entryRewriter(secrets);
  const blankOut = entryRewriter(new Blanks());
  const shortened = withoutRepeatedSheets();
  for (const { entry, batch } of all) {
    const redacted = redact(entry);
    noteComparisons(redacted, batch);
    yield shortened(blank ? blankOut(redacted) : redacted);
  }
}

/** What a saved file would hold, with the same ids and numbers. */
export function redactedCopy(recording: Recording): Recording {
  const copy = new Recording();
  for (const entry of sharedEntries(recording)) copy.add(entry);
  return copy;
}

/** The text of a recording's file, before it is compressed. */
export function* fileLines(recording: Recording, options?: SaveOptions): Iterable<string> {
  yield HEADER_LINE;
  for (const entry of sharedEntries(recording, options)) yield entryLine(entry);
  yield END_LINE;
}
