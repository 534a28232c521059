// Needs: server-net10
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { promisify } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI, inRoot } from '../../scripts/paths.ts';
import { appUrl } from '../support/app-url.ts';
import { makeCertificate } from '../support/certificate.ts';
import { expectRefusal, useCommand } from '../support/command.ts';
import { serve } from '../support/serve.ts';

const cli = useCommand();
const SAMPLE = inRoot('test', 'samples', 'version-1.renderscope');
const TEXT = gunzipSync(readFileSync(SAMPLE)).toString();
const isPosix = process.platform !== 'win32';

/** `rs` in the line is the command. */
const shell = (line: string) =>
  promisify(execFile)('sh', ['-c', `rs() { "$NODE" "$CLI" "$@"; }; ${line}`], {
    cwd: cli.folder,
    env: { ...process.env, NODE: process.execPath, CLI, SAMPLE },
  });

describe('a recording', () => {
  test.each([
    ['a blank last line', `${TEXT}\r\n\n`],
    ['no last line break', TEXT.trimEnd()],
    ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16, big-endian', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['two layers of gzip', gzipSync(gzipSync(TEXT))],
  ])('with %s opens whole', async (_, content) => {
    cli.write('form', content);
    expect(await cli.json('batches', 'form')).toHaveLength(2);
  });

  test('opens from our own HTML page', async () => {
    await cli.run('export', SAMPLE, '--html', 'page.html');
    expect(await cli.json('batches', 'page.html')).toHaveLength(2);
    cli.write('other.html', '<!DOCTYPE html><p>Hello</p>');
    expectRefusal(await cli.run('tree', 'other.html'), 'is a web page with no recording in it');
  });

  test('in a zip archive is named as such', async () => {
    cli.write('packed.zip', zipSync({ 'a.renderscope': readFileSync(SAMPLE) }));
    expectRefusal(await cli.run('tree', 'packed.zip'), 'is a zip archive');
  });

  test.runIf(isPosix)('can be piped in and out', async () => {
    for (const name of ['-', '/dev/stdin']) {
      const { stdout } = await shell(`rs export "$SAMPLE" --out /dev/stdout | rs batches ${name} --json`);
      expect(JSON.parse(stdout)).toHaveLength(2);
    }
  });

  test('that does not fit the heap is refused early, in one line', async () => {
    const [header = '', ...entries] = TEXT.split(/(?<=\n)/);
    const block = gzipSync(entries.slice(0, -1).join('').repeat(300));
    cli.write('large', Buffer.concat([gzipSync(header), ...Array(150).fill(block)]));
    const { outcome } = cli.start(['compare', 'large', 'large'], { NODE_OPTIONS: '--max-old-space-size=256' });
    expectRefusal(await outcome, 'Try NODE_OPTIONS=--max-old-space-size=');
  });

  test('gives no carriage return or reordering mark to a terminal', async () => {
    cli.write('marks', TEXT.replace('"two"', '"a\\rb\\u202ec\\u200fd"'));
    expect((await cli.run('markup', 'marks')).stdout).toContain('a&#13;b&#8238;c&#8207;d');
  });
});

describe.runIf(isPosix)('saving', () => {
  test('goes through links, and keeps a file’s mode', async () => {
    cli.write('real', 'old');
    chmodSync(cli.path('real'), 0o640);
    symlinkSync('real', cli.path('soft'));
    symlinkSync('later', cli.path('dangling'));
    cli.write('first', 'old');
    linkSync(cli.path('first'), cli.path('hard'));
    for (const name of ['soft', 'dangling', 'hard']) await cli.json('export', SAMPLE, '--out', name);
    for (const name of ['real', 'later', 'first']) expect(await cli.json('batches', name)).toHaveLength(2);
    expect([lstatSync(cli.path('soft')).isSymbolicLink(), statSync(cli.path('real')).mode & 0o777]).toEqual([
      true,
      0o640,
    ]);
  });

  test('writes into a named pipe', async () => {
    execFileSync('mkfifo', [cli.path('pipe')]);
    const [, batches] = await Promise.all([cli.json('export', SAMPLE, '--out', 'pipe'), cli.json('batches', 'pipe')]);
    expect([batches.length, statSync(cli.path('pipe')).isFIFO()]).toEqual([2, true]);
  });

  test.runIf(existsSync('/dev/full'))('to a full standard output says so', async () => {
    await expect(shell('rs tree "$SAMPLE" > /dev/full')).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^renderscope: cannot write to standard output: the disk is full.*\n$/),
    });
  });
});

describe('steps', () => {
  const click = `await page.locator('#flip').click();`;
  const record = (file: string, source: string, quiet = '300') => {
    cli.write(file, source);
    return cli.run(
      'record',
      appUrl('server-net10', '/frames'),
      '--out',
      `${file}.out`,
      '--steps',
      file,
      '--quiet',
      quiet,
    );
  };

  test.each([
    ['steps.ts', `import type { Page } from 'puppeteer-core'; export default async (page: Page) => { ${click} };`],
    [
      'tsc.cjs',
      `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = async (page) => { ${click} };`,
    ],
    ['timer.mjs', `export default async (page) => { setInterval(() => {}, 1000); ${click} };`],
  ])('in %s run, and the command ends', async (file, source) => {
    expect(await record(file, source)).toEqual({ status: 0, stdout: `2 batches saved to ${file}.out\n`, stderr: '' });
  });

  test('that throw after they have returned give one line, and the file', async () => {
    const source = `export default async (page) => { ${click} page.locator('#nope').setTimeout(300).click(); };`;
    expectRefusal(
      await record('late.mjs', source, '5000'),
      'the steps failed: Timed out after waiting 300ms (2 batches saved',
    );
    expect((await cli.run('check', 'late.mjs.out')).stdout).toContain('because its steps failed');
  });
});

describe('an address', () => {
  test('with no scheme gets the one to try', async () => {
    expectRefusal(await cli.run('record', 'localhost:5000/orders', '--out', 'x'), 'Try http://localhost:5000/orders');
    expectRefusal(await cli.run('open', 'localhost:5000'), 'Try http://localhost:5000');
  });

  test('that leads to a sign-in page says so, without its query', async () => {
    const server = await serve(({ url }, response) => {
      if (url === '/orders') response.writeHead(302, { location: '/login?state=ZQ' }).end();
      else response.writeHead(200, { 'content-type': 'text/html' }).end('<form></form>');
    });
    onTestFinished(() => server.close());
    expectRefusal(
      await cli.run('record', `${server.url}/orders`, '--out', 'x'),
      `it led to ${server.url}/login. If that is a sign-in page`,
    );
  });

  test.runIf(isPosix)('with a certificate that is not trusted gets advice', async () => {
    const { cert, key } = makeCertificate(cli.folder);
    const server = createServer({ key: readFileSync(key), cert: readFileSync(cert) });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const url = `https://127.0.0.1:${(server.address() as AddressInfo).port}`;
    expectRefusal(await cli.run('record', url, '--out', 'x'), 'Its certificate is not trusted. Add --insecure');
  });
});
