import type { Entry } from '../../protocol/messages.ts';
import { END_LINE, entryLine, HEADER_LINE } from '../../recording/file.ts';
import type { Recording } from '../../recording/recording.ts';
import { entriesOf } from './entries.ts';
import { Secrets } from './secrets/secrets.ts';
import { Sharer, type SaveOptions } from './sharer.ts';

/** A recording's entries as they may leave the machine. */
function* sharedEntries(recording: Recording, options?: SaveOptions): Iterable<Entry> {
  const all = [...entriesOf(recording)];
  const sharer = new Sharer(new Secrets(all, recording.queries), options);
  for (const saved of all) yield sharer.share(saved);
}

/** The text of a recording's file, before it is compressed. */
export function* fileLines(recording: Recording, options?: SaveOptions): Iterable<string> {
  yield HEADER_LINE;
  for (const entry of sharedEntries(recording, options)) yield entryLine(entry);
  yield END_LINE;
}
