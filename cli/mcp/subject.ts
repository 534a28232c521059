import { Ownership } from '../../analysis/components/ownership.ts';
import { isForUser, type Finding } from '../../analysis/findings/finding.ts';
import { Inspection } from '../../analysis/findings/inspection.ts';
import { redactedCopy } from '../../analysis/sharing/save.ts';
import type { SourceLocation } from '../../protocol/components.ts';
import { nameOf, type Component } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { WholePage } from '../../recording/whole-page.ts';
import { InputError } from '../input-error.ts';

/** A recording as an agent may see it: with the secrets taken out, as in a saved file. */
export class Subject {
  readonly recording: Recording;
  readonly ownership: Ownership;
  readonly page: WholePage;
  private found: Finding[] | undefined;

  constructor(raw: Recording) {
    this.recording = redactedCopy(raw);
    this.ownership = new Ownership(this.recording);
    this.page = new WholePage(this.recording, this.recording.lastMoment);
  }

  /** The user's first, and the worst first among those. */
  get allFindings(): Finding[] {
    const inspection = new Inspection(this.recording);
    inspection.advance();
    this.found ??= inspection.findings().toSorted((a, b) => Number(a.isInLibrary) - Number(b.isInLibrary));
    return this.found;
  }

  get findings(): Finding[] {
    return this.allFindings.filter(isForUser);
  }

  component(id: string): Component {
    const component = this.recording.component(id.replace(/^#/, ''));
    if (!component)
      throw new InputError(`there is no component ${id}. Call tree for the ids, with a filter to find a type`);
    return component;
  }
}

export const labelOf = (component: Component): string =>
  component.info.type ? `${nameOf(component)} #${component.id}` : `#${component.id}`;

/** With the whole path, which an agent needs to open the file. */
export const pathText = ({ file, line, near, stale }: SourceLocation): string =>
  `${file}:${line}${near ? ' (the nearest known line)' : ''}${stale ? ' (before hot reload)' : ''}`;
