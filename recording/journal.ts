import type { Entry, MessageOf } from '../protocol/messages.ts';
import type { Moment } from './history.ts';

export interface Dated {
  moment: Moment;
  entry: Entry;
}

/** What the entries that are no longer held had said of one browser frame. */
export interface Head {
  page: MessageOf<'page'>;
  renderers: Map<number, MessageOf<'renderer'>['info']>;
}

/** The entries of a recording as they came, for saving. They share their frames and edits with the recording. */
export class Journal {
  readonly entries: Dated[] = [];
  readonly heads = new Map<number, Head>();
  /** The moment of the last entry that is no longer held. */
  start: Moment = 0;

  add(moment: Moment, entry: Entry): void {
    this.entries.push({ moment, entry });
  }

  forgetUpTo(horizon: Moment): void {
    const kept = this.entries.findIndex(({ moment }) => moment > horizon);
    for (const { moment, entry } of this.entries.splice(0, kept < 0 ? this.entries.length : kept)) {
      this.start = moment;
      this.fold(entry);
    }
  }

  private fold({ frame, message }: Entry): void {
    const head = this.heads.get(frame);
    if (message.kind === 'page' && head?.page.document === message.document) {
      head.page = { ...message, look: message.look ?? head.page.look };
    } else if (message.kind === 'page' || message.kind === 'left') {
      if (frame === 0 && head) this.heads.clear();
      this.heads.delete(frame);
      if (message.kind === 'page') this.heads.set(frame, { page: message, renderers: new Map() });
    } else if (message.kind === 'renderer') {
      head?.renderers.set(message.info.id, message.info);
    } else if (message.kind === 'ended') {
      head?.renderers.delete(message.renderer);
    } else if (message.kind === 'batch') {
      const info = head?.renderers.get(message.renderer);
      if (info) head?.renderers.set(message.renderer, { ...info, serial: message.batch.serial });
    }
  }
}
