import { plural } from '../../analysis/text/words.ts';
import { Recording } from '../../recording/recording.ts';
import { launchBrowser } from '../browser/launch.ts';
import { recordPage, type RecordOptions } from '../browser/record-page.ts';
import { readHook } from '../files/installation.ts';
import { warnOfGaps } from '../files/load.ts';
import { checkWritable, packed, writeWhole } from '../files/safe-write.ts';
import { loadSteps } from '../files/steps-file.ts';
import { InputError } from '../input-error.ts';
import { withProgress } from '../output/progress.ts';
import { printJson, printLines, warn } from '../output/terminal.ts';

export interface RecordFlags {
  out: string;
  steps?: string;
  quiet: number;
  timeout: number;
  insecure?: boolean;
  blank?: boolean;
  json?: boolean;
}

const VIEWPORT = { width: 1280, height: 800 };
const INTERRUPTED = 130;

function checkUrl(url: string): void {
  const protocol = URL.canParse(url) ? new URL(url).protocol : '';
  if (protocol !== 'http:' && protocol !== 'https:')
    throw new InputError(`${url} is not a URL that begins with http:// or https://`);
}

async function recordInBrowser(
  recording: Recording,
  options: RecordOptions,
  acceptInsecureCerts?: boolean,
): Promise<void> {
  const interrupted = new Promise<void>((resolve) => options.signal.addEventListener('abort', () => resolve()));
  const browser = await launchBrowser({
    handleSIGINT: false,
    handleSIGTERM: false,
    defaultViewport: VIEWPORT,
    acceptInsecureCerts,
  });
  try {
    await Promise.race([interrupted, recordPage(await browser.newPage(), recording, options)]);
  } finally {
    await browser.close();
  }
}

export async function record(url: string, flags: RecordFlags): Promise<void> {
  checkUrl(url);
  const steps = flags.steps === undefined ? undefined : await loadSteps(flags.steps);
  const hookScript = await readHook();
  await checkWritable(flags.out);
  const recording = new Recording();
  const interruption = new AbortController();
  // A second signal must not cut the saving short.
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => interruption.abort());

  const { signal } = interruption;
  const options = { url, hookScript, steps, signal, quietMs: flags.quiet, limitMs: flags.timeout * 1000 };
  let failure: Error | undefined;
  try {
    await withProgress(`Recording ${url}`, (show) =>
      recordInBrowser(
        recording,
        { ...options, onEntry: () => show(plural(recording.batches.length, 'batch', 'batches')) },
        flags.insecure,
      ),
    );
  } catch (error) {
    failure = error as Error;
  }

  const count = recording.batches.length;
  if (count || recording.hasCrashed)
    await withProgress('Saving', () => writeWhole(flags.out, packed(recording, flags)));
  const saved = `${plural(count, 'batch', 'batches')} saved to ${flags.out}`;
  if (signal.aborted) {
    warn(count ? `interrupted: ${saved}` : 'interrupted before the first batch');
    process.exit(INTERRUPTED);
  }
  if (failure) throw count && failure instanceof InputError ? new InputError(`${failure.message} (${saved})`) : failure;
  warnOfGaps(recording);
  if (flags.json) printJson({ file: flags.out, batches: count });
  else printLines([saved]);
}
