import type { Readable } from 'node:stream';
import { messageOf } from '../../common/error-message.ts';
import { warn } from '../output/terminal.ts';
import { watchLog } from './logged-address.ts';
import { pageToOpen } from './page-to-open.ts';
import type { Reports } from './reports.ts';

export interface RunningCommand {
  reports: Reports;
  /** Null where the command writes to the terminal itself. */
  output: Readable | null;
  ended: Promise<unknown>;
}

/** Shows the app in a browser, from when it listens until the command has ended. */
export async function openWhenListening({ reports, output, ended }: RunningCommand, headless?: boolean): Promise<void> {
  const ending = new AbortController();
  const logged = output ? watchLog(output) : (): undefined => undefined;
  const page = await Promise.race([pageToOpen(reports, logged, ending.signal), ended.then(() => undefined)]).finally(
    () => ending.abort(),
  );
  if (!page) return warn('the command ended before the app was listening, so no browser was opened');
  try {
    // Puppeteer is slow to load.
    const { browse } = await import('../browser/browse.ts');
    await browse(page, { headless, isOwnApp: true }, ended);
  } catch (error) {
    warn(`the app runs on at ${page}, but ${messageOf(error)}`);
  }
}
