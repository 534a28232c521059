// A test that measures clicks with the built API, in a process of its own. Its parent says what to click.
import { launchBrowser } from '../../cli/browser/launch.ts';
import { attach } from '../support/built-api.ts';

const browser = await launchBrowser();
const page = await browser.newPage();
const scope = await attach(page);
await page.goto(process.argv[2]!);
await scope.settled();

async function measure(selector: string) {
  const { batches } = await scope.measure(() => page.click(selector), { timeoutMs: 300_000, quietMs: 100 });
  scope.expectNoFindings({ allow: ['event-storm', 'chatty-interop', 'repeated-call'] });
  process.send!(batches);
}

process.on('message', (message: string) => message.startsWith('#') && void measure(message));
process.on('disconnect', () => void browser.close());
process.send!('ready');
