import { Analysis, UNREAD_SHARE } from '../../analysis/analysis.ts';
import { entriesOf, type Saved } from '../../analysis/sharing/entries.ts';
import { Secrets } from '../../analysis/sharing/secrets/secrets.ts';
import { Sharer } from '../../analysis/sharing/sharer.ts';
import type { Moment } from '../../recording/history.ts';
import { Recording } from '../../recording/recording.ts';

/** A copy of up to this many entries is made afresh when a secret comes to light that its entries may hold. */
const REMADE_UP_TO = 3000;

interface Copy {
  analysis: Analysis;
  secrets: Secrets;
  sharer: Sharer;
}

/** A recording with the secrets taken out, as in a saved file. It follows the original as that grows. */
export class SharedCopy {
  private copy: Copy;
  /** The original's moment up to which it has been copied. */
  private copied: Moment = 0;
  private keptUpTo: Moment = 0;

  constructor(private original: Recording) {
    this.copy = this.copyAll();
  }

  /** Of the copy, brought up to date. */
  get analysis(): Analysis {
    this.catchUp();
    const { notes } = this.copy.analysis.recording;
    // The copy has been given what the original has dropped, and drops by itself. A new wait takes `busy` back.
    const noted = [...this.original.notes].filter((about) => about !== 'dropped');
    notes.delete('busy');
    for (const about of noted) notes.add(about);
    return this.copy.analysis;
  }

  /** What saving begins from. It takes the secrets out again, with all that is known by then. */
  get toSave(): Recording {
    return this.original;
  }

  /** Counts the original's entries. */
  get position(): number {
    return this.original.latest;
  }

  /** For an original that will not grow, so that only the copy takes memory. */
  static ofFinished(original: Recording): SharedCopy {
    const shared = new SharedCopy(original);
    shared.original = shared.analysis.recording;
    shared.copied = shared.original.latest;
    return shared;
  }

  /** Call it after each entry of a live original. It seldom has work to do. */
  keepUp(): void {
    const { journal, budget } = this.original;
    if (journal.sizeAfter(this.keptUpTo) < budget * UNREAD_SHARE) return;
    this.keptUpTo = this.original.latest;
    this.analysis.advance();
  }

  /** The copy's moment for an earlier `position`. */
  momentAt(position: number): Moment {
    return Math.max(0, this.analysis.recording.latest - (this.original.latest - position));
  }

  /** Takes out of a text the secrets that came to light only after the entries that it was made from were copied. */
  readonly withoutLateSecrets = (text: string): string => this.copy.secrets.withoutLate(text);

  private catchUp(): void {
    const { journal, latest, queries, overflowed } = this.original;
    if (this.copied === latest) return;
    const { secrets } = this.copy;
    if (this.copied >= journal.start) {
      const fresh = journal.after(this.copied);
      secrets.learnFrom(fresh, queries);
      const isShort = !overflowed && journal.entries.length <= REMADE_UP_TO;
      if (!secrets.hasLate || !isShort) return this.add(this.copy, fresh);
    }
    this.copy = this.copyAll();
  }

  private copyAll(): Copy {
    const all = [...entriesOf(this.original)];
    const secrets = new Secrets(all, this.original.queries);
    const recording = new Recording(this.original.budget);
    const copy = { analysis: new Analysis(recording), secrets, sharer: new Sharer(secrets) };
    this.add(copy, all);
    return copy;
  }

  private add({ analysis, sharer }: Copy, entries: readonly Saved[]): void {
    for (const saved of entries) analysis.recording.add(sharer.share(saved), saved.size);
    this.copied = this.original.latest;
  }
}
