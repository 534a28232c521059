import type { Recording } from '../../recording/recording.ts';
import { fixTexts, type Finding } from '../findings/finding.ts';
import { entriesOf } from './entries.ts';
import { Secrets } from './secrets/secrets.ts';

/** A value in the query of an address, up to the sign that ends the sentence around it. */
const QUERY_VALUE = /(?<=[?&][\w.%[\]-]{1,80}=)[^&\s”"]+/g;

/** Takes secrets out of the texts that are made from a recording, as saving takes them out of the recording itself. */
export class Redactor {
  private learned: { secrets: Secrets; version?: string } | undefined;

  /** With no recording, it takes out what a text itself gives away. That is enough for one that was saved. */
  constructor(private readonly recording?: Recording) {}

  /** The recording is read when the first text comes, and again once it has grown. */
  private get secrets(): Secrets {
    const { recording } = this;
    if (!this.learned || this.learned.version !== recording?.version) {
      const secrets = new Secrets(recording ? [...entriesOf(recording)] : [], recording?.queries ?? []);
      this.learned = { secrets, version: recording?.version };
    }
    return this.learned.secrets;
  }

  readonly text = (text: string): string => {
    // A value at the end of a quoted message must not take the sentences after it.
    const end = `${text} `.lastIndexOf('” ');
    return end < 0 ? this.part(text) : this.part(text.slice(0, end)) + this.part(text.slice(end));
  };

  readonly finding = (finding: Finding): Finding => ({
    ...finding,
    id: this.secrets.advice(finding.id),
    fullId: this.secrets.advice(finding.fullId),
    subject: this.secrets.advice(finding.subject),
    message: this.text(finding.message),
    ...fixTexts(
      this.secrets.advice(finding.advice),
      finding.code.map((line) => this.secrets.advice(line)),
    ),
  });

  private part(text: string): string {
    return this.secrets
      .text(text, 'message')
      .replace(QUERY_VALUE, (value) => (value.startsWith('…') ? value : `redacted${/[.,:]$/.exec(value)?.[0] ?? ''}`));
  }
}
