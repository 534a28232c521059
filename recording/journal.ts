import type { Entry, MessageOf } from '../protocol/messages.ts';
import type { ResponsePart } from '../protocol/responses.ts';
import type { Moment } from './history.ts';
import type { Page, RecordedBatch, Renderer } from './model.ts';

/** What an entry was about, and what the recording made of it. */
export interface Outcome {
  page?: Page;
  renderer?: Renderer;
  batch?: RecordedBatch;
}

export interface JournalEntry extends Outcome {
  moment: Moment;
  entry: Entry;
  /** An estimate of the bytes that it takes. */
  size: number;
  /** The sizes of all entries so far, this one included. */
  total: number;
}

/** What the entries that are no longer held had said of one browser frame. */
export interface FrameHead {
  page: MessageOf<'page'>;
  renderers: Map<number, MessageOf<'renderer'>['info']>;
  /** The parts of the response that the page shows. */
  parts: ResponsePart[];
}

/**
 * The entries of a recording as they came: for saving, and for whatever follows the recording as it grows. They share
 * their frames and edits with the recording.
 */
export class Journal {
  readonly entries: JournalEntry[] = [];
  readonly heads = new Map<number, FrameHead>();
  /** The moment of the last entry that is no longer held. */
  start: Moment = 0;

  private total = 0;
  private forgottenSize = 0;

  add(moment: Moment, entry: Entry, size: number): JournalEntry {
    this.total += size;
    const added = { moment, entry, size, total: this.total, page: undefined, renderer: undefined, batch: undefined };
    this.entries.push(added);
    return added;
  }

  /** The first entry held that came later than a moment. */
  next(moment: Moment): JournalEntry | undefined {
    return this.entries[Math.max(0, moment - this.start)];
  }

  /** All the entries held that came later than a moment. */
  after(moment: Moment): JournalEntry[] {
    return this.entries.slice(Math.max(0, moment - this.start));
  }

  /** The size of the entries held that came later. */
  sizeAfter(moment: Moment): number {
    const sizeUpTo = this.entries[moment - this.start - 1]?.total ?? this.forgottenSize;
    return this.total - sizeUpTo;
  }

  /** Returns the entries that it forgets. */
  forgetUpTo(horizon: Moment): JournalEntry[] {
    const gone = this.entries.splice(0, horizon - this.start);
    for (const { moment, entry, total } of gone) {
      this.start = moment;
      this.forgottenSize = total;
      this.foldIntoHeads(entry);
    }
    return gone;
  }

  private foldIntoHeads({ frame, message }: Entry): void {
    const head = this.heads.get(frame);
    if (message.kind === 'page' && head?.page.document === message.document) {
      head.page = { ...message, look: message.look ?? head.page.look };
    } else if (message.kind === 'page' || message.kind === 'left') {
      if (frame === 0 && head) this.heads.clear();
      this.heads.delete(frame);
      if (message.kind === 'page') this.heads.set(frame, { page: message, renderers: new Map(), parts: [] });
    } else if (message.kind === 'renderer') {
      head?.renderers.set(message.info.id, message.info);
    } else if (message.kind === 'static' && head) {
      const { part } = message;
      head.parts = part ? [...head.parts.filter(({ response }) => response.id === part.response.id), part] : [];
    } else if (message.kind === 'ended') {
      head?.renderers.delete(message.renderer);
    } else if (message.kind === 'batch') {
      const info = head?.renderers.get(message.renderer);
      if (info) head?.renderers.set(message.renderer, { ...info, serial: message.batch.serial });
    }
  }
}
