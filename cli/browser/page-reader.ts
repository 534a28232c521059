import { CHANNEL, type Command } from '../../protocol/channel.ts';
import type { Entry } from '../../protocol/messages.ts';
import type { Recording } from '../../recording/recording.ts';
import type { TestPage } from '../api/api-types.ts';
import { listen } from './listen.ts';

/** A page that is blocked, or whose server is, gives no answer. */
const ANSWER_MS = 3000;

export interface ReaderOptions {
  hookScript: string;
  /** Once it is aborted, nothing more is recorded. */
  signal: AbortSignal;
  /** The entry is in the recording by then. */
  onEntry(entry: Entry): void;
  /** The page sent something that is not a message of the hook. */
  onInvalid?(reason: string): void;
}

/** Gives a command to each hook that the top frame can reach, and counts them. Another origin's frame is out of reach. */
const toEveryHook = (command: Command): string => `(() => {
  const frames = [window];
  let hooks = 0;
  for (const frame of frames) {
    for (let index = 0; frame[index]; index++) {
      try {
        if (frame[index].document) frames.push(frame[index]);
      } catch {}
    }
    if (!frame.__renderscope) continue;
    hooks++;
    frame.dispatchEvent(new frame.CustomEvent(${JSON.stringify(CHANNEL.command)}, { detail: ${JSON.stringify(JSON.stringify(command))} }));
  }
  return hooks;
})()`;

/** Fills a recording from a page that the command, a test or an agent drives. */
export class PageReader {
  private lastRequest = 0;
  /** By request, what is to hear of each answer. */
  private readonly waiting = new Map<number, () => void>();

  private constructor(private readonly page: TestPage) {}

  /** Records every document that the page loads from now on. */
  static async attach(page: TestPage, recording: Recording, options: ReaderOptions): Promise<PageReader> {
    const reader = new PageReader(page);
    await listen(page, options.hookScript, {
      onEntry(entry, size) {
        if (options.signal.aborted) return;
        recording.add(entry, size);
        options.onEntry(entry);
        if (entry.message.kind === 'answer') reader.waiting.get(entry.message.request)?.();
      },
      onInvalid(reason) {
        recording.note('refused');
        options.onInvalid?.(reason);
      },
    });
    return reader;
  }

  /** Leaks, and fields that changed with no render, are looked for some time after a batch. This fetches them now. */
  async fetchLateFacts(): Promise<void> {
    const request = ++this.lastRequest;
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => {
      let answers = 0;
      let hooks = Infinity;
      const check = (): void => (answers >= hooks ? resolve() : undefined);
      timer = setTimeout(resolve, ANSWER_MS);
      this.waiting.set(request, () => {
        answers++;
        check();
      });
      this.page.evaluate(toEveryHook({ kind: 'recheck', request })).then(
        (count) => {
          hooks = Number(count);
          check();
        },
        // A document that has just been replaced has nothing more to say.
        () => resolve(),
      );
    });
    clearTimeout(timer);
    this.waiting.delete(request);
  }
}
