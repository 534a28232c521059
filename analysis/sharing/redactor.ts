import type { Moment } from '../../recording/history.ts';
import type { Recording } from '../../recording/recording.ts';
import { fixTexts, type Finding } from '../findings/finding.ts';
import { entriesOf } from './entries.ts';
import { Secrets } from './secrets/secrets.ts';

/** A value in the query of an address, up to the sign that ends the sentence around it. */
const QUERY_VALUE = /(?<=[?&][\w.%[\]-]{1,80}=)[^&\s”"]+/g;

/** Takes secrets out of the texts that are made from a recording, as saving takes them out of the recording itself. */
export class Redactor {
  private learned: Secrets | undefined;
  /** The moment up to which it has read the recording. */
  private read: Moment = 0;

  /** With no recording, it takes out what a text itself gives away. That is enough for one that was saved. */
  constructor(private readonly recording?: Recording) {}

  /** Learns from what the recording has gained. Any text has it do so, but by then entries may have been dropped. */
  catchUp(): Secrets {
    const { recording } = this;
    if (!recording) {
      this.learned ??= new Secrets([], []);
      return this.learned;
    }
    const { journal, latest, queries } = recording;
    if (this.learned && this.read === latest) return this.learned;
    const isUnbroken = this.learned && this.read >= journal.start;
    const entries = isUnbroken ? journal.after(this.read) : [...entriesOf(recording)];
    this.read = latest;
    this.learned?.learnFrom(entries, queries);
    this.learned ??= new Secrets(entries, queries);
    return this.learned;
  }

  readonly text = (text: string): string => {
    // A value at the end of a quoted message must not take the sentences after it.
    const end = `${text} `.lastIndexOf('” ');
    return end < 0 ? this.part(text) : this.part(text.slice(0, end)) + this.part(text.slice(end));
  };

  readonly finding = (finding: Finding): Finding => {
    const secrets = this.catchUp();
    const asCode = (text: string): string => secrets.advice(text);
    return {
      ...finding,
      id: asCode(finding.id),
      fullId: asCode(finding.fullId),
      subject: asCode(finding.subject),
      anchor: finding.anchor && asCode(finding.anchor),
      message: this.text(finding.message),
      ...fixTexts(asCode(finding.advice), finding.code.map(asCode)),
    };
  };

  private part(text: string): string {
    return this.catchUp()
      .text(text, 'message')
      .replace(QUERY_VALUE, (value) => (value.startsWith('…') ? value : `redacted${/[.,:]$/.exec(value)?.[0] ?? ''}`));
  }
}
