import { stat } from 'node:fs/promises';
import path from 'node:path';
import { holdsNothing, nothingText } from '../../analysis/text/gaps.ts';
import type { Recording } from '../../recording/recording.ts';
import { HEAP_SHARES } from '../files/heap-guard.ts';
import { openRecording } from '../files/recording-file.ts';
import { fileProblem, InputError } from '../input-error.ts';
import type { Answer } from './answer.ts';
import { SharedCopy } from './shared-copy.ts';
import { Subject } from './subject.ts';

const MOST_KEPT = { pages: 5, files: 3 };
const PAGE_NAME = /^page-\d+$/;

function keepLast<Item>(items: Map<string, Item>, most: number): void {
  for (const key of items.keys()) if (items.size > most) items.delete(key);
}

/** What an agent can ask about: the pages that it has opened, as `page-1` and so on, and files. */
export class Recordings {
  /** What a question with no `file` is about. */
  current: string | undefined;
  private readonly pages = new Map<string, SharedCopy>();
  private readonly files = new Map<string, SharedCopy>();
  private opened = 0;

  /** The newest first. */
  get pageNames(): string[] {
    return [...this.pages.keys()].reverse();
  }

  addPage(copy: SharedCopy): string {
    this.current = `page-${++this.opened}`;
    this.pages.set(this.current, copy);
    keepLast(this.pages, MOST_KEPT.pages);
    return this.current;
  }

  async answer(name: string | undefined, about: (subject: Subject) => Answer): Promise<Answer> {
    const subject = await this.subject(name);
    return subject.cleaned(about(subject));
  }

  async subject(name = this.current): Promise<Subject> {
    if (name === undefined) throw new InputError('nothing is open. Call open with a url, or pass a recording as file');
    const page = this.pages.get(name);
    if (page) return new Subject(page);
    if (PAGE_NAME.test(name))
      throw new InputError(
        `there is no ${name}. Those still held are: ${this.pageNames.join(', ') || 'none'}. Call open for a new one`,
      );

    const file = path.resolve(name);
    const advice = 'Pass the path of a file that "renderscope record" or the panel has saved';
    const stats = await stat(file).catch((error: unknown) => {
      throw new InputError(`cannot read ${file}: ${fileProblem(error)}. ${advice}`);
    });
    // Standard input is the agent's own connection.
    if (!stats.isFile()) throw new InputError(`${file} is not a plain file. ${advice}`);
    return this.cached(`${file} ${stats.mtimeMs} ${stats.size}`, async () => {
      const { recording } = await openRecording(file, HEAP_SHARES.toAnalyse).catch((error: unknown) => {
        throw error instanceof InputError ? new InputError(`${error.message}. ${advice}`) : error;
      });
      if (holdsNothing(recording)) throw new InputError(nothingText(file));
      return recording;
    });
  }

  private async cached(key: string, read: () => Promise<Recording>): Promise<Subject> {
    const copy = this.files.get(key) ?? SharedCopy.ofFinished(await read());
    this.files.delete(key);
    this.files.set(key, copy);
    keepLast(this.files, MOST_KEPT.files);
    return new Subject(copy);
  }
}
