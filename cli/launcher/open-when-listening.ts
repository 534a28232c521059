import type { Readable } from 'node:stream';
import { messageOf } from '../../common/error-message.ts';
import { warn } from '../output/terminal.ts';
import { addressIn, launchUrlOf, pageOf } from './app-address.ts';

/** Longer than the line that announces an address. */
const REMEMBERED = 500;

/** Passes the app's output on, and shows the app in a browser from when it listens until it has `ended`. */
export async function openWhenListening(
  command: string[],
  output: Readable,
  ended: Promise<unknown>,
  headless?: boolean,
): Promise<void> {
  output.pipe(process.stdout, { end: false });
  const listening = new Promise<string>((resolve) => {
    let recent = '';
    output.on('data', function watch(chunk: Buffer) {
      recent = recent.slice(-REMEMBERED) + chunk.toString('latin1');
      const address = addressIn(recent);
      if (!address) return;
      output.off('data', watch);
      resolve(address);
    });
  });
  const address = await Promise.race([listening, ended.then(() => undefined)]);
  if (!address) return warn('the command ended before the app was listening, so no browser was opened');
  try {
    // Puppeteer is slow to load.
    const { browse } = await import('../browser/browse.ts');
    await browse(pageOf(address, launchUrlOf(command, process.cwd())), { headless, isOwnApp: true }, ended);
  } catch (error) {
    warn(`the app runs on at ${address}, but ${messageOf(error)}`);
  }
}
