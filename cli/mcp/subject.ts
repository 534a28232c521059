import type { Analysis, Report, ReportOptions } from '../../analysis/analysis.ts';
import type { Ownership } from '../../analysis/components/ownership.ts';
import type { SourceLocation } from '../../protocol/components.ts';
import { distinctNameOf, type Component } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { WholePage } from '../../recording/whole-page.ts';
import { InputError } from '../input-error.ts';
import type { Answer } from './answer.ts';
import type { SharedCopy } from './shared-copy.ts';

/** A recording as an agent may see it, for the time of one answer: with the secrets taken out, as in a saved file. */
export class Subject {
  readonly analysis: Analysis;
  readonly recording: Recording;
  readonly ownership: Ownership;
  readonly page: WholePage;

  constructor(readonly copy: SharedCopy) {
    this.analysis = copy.analysis;
    this.recording = this.analysis.recording;
    this.ownership = this.analysis.ownership;
    this.ownership.update();
    this.page = new WholePage(this.recording, this.recording.lastMoment);
  }

  /** The user's findings come first, and the worst first among those. */
  report(options?: ReportOptions): Report {
    const report = this.analysis.report(options);
    return { ...report, findings: report.findings.toSorted((a, b) => Number(a.isInLibrary) - Number(b.isInLibrary)) };
  }

  /** Every answer goes through this. */
  cleaned(answer: Answer): Answer {
    return { ...answer, lines: answer.lines?.map(this.copy.withoutLateSecrets) };
  }

  component(id: string): Component {
    const component = this.recording.component(id.replace(/^#/, ''));
    if (!component)
      throw new InputError(`there is no component ${id}. Call tree for the ids, with a filter to find a type`);
    return component;
  }
}

export const labelOf = (component: Component): string =>
  component.info.type ? `${distinctNameOf(component)} #${component.id}` : `#${component.id}`;

/** With the whole path, which an agent needs to open the file. */
export const pathText = ({ file, line, near, stale }: SourceLocation): string =>
  `${file}:${line}${near ? ' (the nearest known line)' : ''}${stale ? ' (before hot reload)' : ''}`;
