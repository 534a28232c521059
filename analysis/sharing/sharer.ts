import type { Entry } from '../../protocol/messages.ts';
import type { RecordedBatch } from '../../recording/model.ts';
import { suppliedIn } from '../components/parameters.ts';
import { Blanks } from './blanks/blanks.ts';
import { withoutRepeatedSheets, type Saved } from './entries.ts';
import { entryRewriter } from './rewrite.ts';
import type { Secrets } from './secrets/secrets.ts';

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

/** Makes the entries of one recording fit to leave the machine. It must be given them in order, and each once. */
export class Sharer {
  private readonly redact: (entry: Entry) => Entry;
  private readonly blankOut?: (entry: Entry) => Entry;
  private readonly shortened = withoutRepeatedSheets();

  constructor(secrets: Secrets, { blank }: SaveOptions = {}) {
    this.redact = entryRewriter(secrets);
    if (blank) this.blankOut = entryRewriter(new Blanks());
  }

  share({ entry, batch }: Saved): Entry {
    const redacted = this.redact(entry);
    noteComparisons(redacted, batch);
    return this.shortened(this.blankOut?.(redacted) ?? redacted);
  }
}
