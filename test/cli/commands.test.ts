// Needs: net10-trimmed server-net10 wire-net10
import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import manifest from '../../manifest.json' with { type: 'json' };
import { inRoot } from '../../scripts/paths.ts';
import { appUrl } from '../support/app-url.ts';
import { BAD_FILES, cutInLastBatch, UNPACKS_TOO_FAR } from '../support/bad-files.ts';
import { expectRefusal, useCommand } from '../support/command.ts';
import { canonical } from '../support/html.ts';
import { serveHtml } from '../support/serve.ts';

const cli = useCommand();
const app = (path: string) => appUrl('net10-trimmed', path);
const FILE = 'tour.renderscope';
const record = (url: string, out: string, ...more: string[]) =>
  cli.run('record', url, '--out', out, '--quiet', '200', ...more);

beforeAll(async () => {
  cli.write(
    'steps.mjs',
    `import { writeFileSync } from 'node:fs';
     export default async (page) => {
       await page.click('#turn');
       writeFileSync('page.html', await page.$eval('#app', (element) => element.innerHTML));
     };`,
  );
  expect(await record(app('/cascades'), FILE, '--steps', 'steps.mjs')).toEqual({
    status: 0,
    stdout: `2 batches saved to ${FILE}\n`,
    stderr: '',
  });
});

describe('reading a recording', () => {
  test('tree', async () => {
    const tree = await cli.json('tree', FILE);
    expect(tree[0]).toMatchObject({ id: '0', type: 'CascadeHost', key: null, parent: null });
    const provider = tree.find(({ type }) => type === 'CascadingValue<Tide?>');
    expect(provider.parameters).toContainEqual({ name: 'Value', value: 'Tide.High', supplied: true });
    const outer = (components) => components.find(({ key }) => key === '"outer"');
    expect(outer(tree).cascades).toMatchObject([
      { property: 'Tide', provider: provider.id, value: 'Tide.High' },
      { property: 'Depth', value: '3' },
      { property: 'Station', provider: 'root' },
      { property: 'Harbour', provider: 'root' },
      { property: 'Absent', provider: null },
    ]);
    expect(outer(await cli.json('tree', FILE, '--at', '1')).cascades[0].value).toBe('Tide.Low');
    expect((await cli.run('tree', FILE)).stdout).toMatch(
      /^CascadeHost #0\n {2}CascadingValue<Tide\?> #1 {2}Value=Tide.High\n/,
    );
  });

  test('batches', async () => {
    const [first, second] = await cli.json('batches', FILE);
    expect(first).toMatchObject({ number: 1, trigger: {}, created: expect.arrayContaining(['0', '1']), disposed: [] });
    expect(second.trigger).toMatchObject({ event: 'click', handler: 'CascadeHost.Turn' });
    expect(second.renders[0]).toMatchObject({
      component: '0',
      type: 'CascadeHost',
      edits: [{ type: 'StepIn' }, { type: 'UpdateText' }, { type: 'StepOut' }],
    });
    expect(second.renders.map(({ cause }) => cause.kind)).toEqual(
      expect.arrayContaining(['event', 'parameters', 'cascade']),
    );
    expect(second.renders[1].cause.changes).toEqual([
      { name: 'Value', old: expect.stringContaining('Low'), new: expect.stringContaining('High') },
    ]);
    expect(second.renders[0].frames[0]).toMatchObject({ type: 'Element', sequence: 0, key: null });
    expect(await cli.json('batches', FILE, '2')).toEqual([second]);
    expect((await cli.run('batches', FILE)).stdout).toMatch(/\n +2 .* click → CascadeHost.Turn\n$/);
    expect((await cli.run('batches', FILE, '2')).stdout).toMatch(/UpdateText +Change text "Low" to "High"\n/);
  });

  test('markup', async () => {
    const { stdout } = await cli.run('markup', FILE);
    expect(canonical(stdout.slice(0, -1))).toBe(canonical(readFileSync(cli.path('page.html'), 'utf8')));
    expect((await cli.json('markup', FILE, '--at', '1')).html).toContain('<button id="turn">Low</button>');
    const { id } = (await cli.json('tree', FILE)).find(({ key }) => key === '"inner"');
    expect((await cli.run('markup', FILE, '--component', id)).stdout).toBe('<p>Slack 3 Brest</p>\n');
  });

  test('a file of format version 1 opens whole', async () => {
    const sample = inRoot('test', 'samples', 'version-1.renderscope');
    expect((await cli.json('batches', sample)).map(({ renders }) => renders.length)).toEqual([2, 1]);
    expect((await cli.json('tree', sample)).map(({ type, key }) => [type, key])).toEqual([
      ['EveryFrame', null],
      ['Label', '42'],
    ]);
    expect((await cli.json('markup', sample)).html).toBe(
      '<button id="flip" class="b">two</button><i>2</i>new<p>y</p><p>x</p><form></form><span>hi</span>',
    );
  });

  test('a file of format version 1 has interactions, and no limit on calls passes on it', async () => {
    const sample = inRoot('test', 'samples', 'version-1.renderscope');
    expect((await cli.json('interactions', sample)).map(({ kind, batches }) => [kind, batches])).toEqual([
      ['load', [1]],
      ['event', [2]],
    ]);
    cli.write('calls.json', '{ "total": { "interop": 0 } }');
    const { status, stderr } = await cli.run('check', sample, '--budget', 'calls.json');
    expect([status, stderr]).toEqual([2, expect.stringContaining('made before RenderScope recorded calls')]);
  });

  test('a file of format version 2 opens whole', async () => {
    const sample = inRoot('test', 'samples', 'version-2.renderscope');
    const query = (await cli.json('interactions', sample)).find(({ queries }) => queries);
    expect(query).toMatchObject({ kind: 'event', name: 'click → Errands.Query', queries: 2 });
    expect((await cli.run('interactions', sample, String(query.number))).stdout).toContain(
      'SELECT COUNT(*) FROM "Tins"',
    );
    expect(await cli.run('interactions', sample, '999')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no interaction 999'),
    });
  });

  test('a file cut short opens up to its last whole batch', async () => {
    cli.write('cut', cutInLastBatch(cli.textOf(FILE)));
    const { status, stdout, stderr } = await cli.run('batches', 'cut', '--json');
    expect([status, JSON.parse(stdout).length, stderr]).toEqual([
      0,
      1,
      'renderscope: cut is cut short, and is read up to batch 1\n',
    ]);
  });

  test('text from the page cannot act on the terminal', async () => {
    const text = cli.textOf(FILE);
    cli.write('hostile', text.replace(/Turn|Consumer|High/g, '\\u001b[2J'));
    for (const args of [['tree'], ['batches'], ['batches', '2'], ['markup'], ['compare', 'hostile', '--all']]) {
      const { stdout } = await cli.run(args[0], 'hostile', ...args.slice(1));
      expect([stdout.includes('[2J'), stdout.includes('\u001b')]).toEqual([true, false]);
    }
  });

  test.each([...BAD_FILES, UNPACKS_TOO_FAR])('a bad file is refused (%#)', async (content, cause) => {
    cli.write('bad', content());
    expectRefusal(await cli.run('tree', 'bad'), `bad ${cause}`);
  });

  test('a file past the limit on size is refused unread', async () => {
    cli.write('huge', '');
    truncateSync(cli.path('huge'), 2 ** 30 + 1);
    expectRefusal(await cli.run('tree', 'huge'), 'huge is larger than 1073741824 bytes');
  });

  test.each([
    [['tree', 'absent'], 'cannot read absent: no such file or folder'],
    [['tree', '.'], 'cannot read .: it is a folder'],
    [['tree', FILE, '--at', '3'], 'there is no batch 3: the recording has 2 batches'],
    [['batches', FILE, '0'], 'there is no batch 0'],
    [['batches', FILE, 'x'], 'It must be a whole number'],
    [['markup', FILE, '--component', '99'], 'there is no component 99'],
    [['tree'], "missing required argument 'file'"],
    [['run', '--', 'no-such-program'], 'cannot run no-such-program: no such program'],
    [['trees'], "unknown command 'trees'"],
    [['record', 'localhost:5000', '--out', 'x'], 'is not a URL that begins with http://'],
    [['record', 'http://127.0.0.1', '--out', 'no/such/x'], 'cannot write no/such/x: no such file or folder'],
    [['record', 'http://127.0.0.1', '--out', 'x', '--steps', 'absent.mjs'], 'cannot read the steps in absent.mjs'],
  ])('%j is refused', async (args, cause) => expectRefusal(await cli.run(...args), cause));

  test('the command and the extension have one version', async () => {
    expect((await cli.run('--version')).stdout).toBe(`${manifest.version}\n`);
  });
});

test('run passes on the command’s flags, output and exit status', async () => {
  expect(await cli.run('run', '--', process.execPath, '-e', 'console.log("ahoy"); process.exit(7)')).toEqual({
    status: 7,
    stdout: 'ahoy\n',
    stderr: '',
  });
});

describe('recording', () => {
  test('a circuit is recorded with the .NET part, and without it says what is unknown', async () => {
    for (const name of ['server-net10', 'wire-net10'])
      await record(appUrl(name, '/cascades'), name, '--steps', 'steps.mjs');
    const [, full] = await cli.json('batches', 'server-net10');
    expect(full).toMatchObject({ trigger: { event: 'click', handler: 'CascadeHost.Turn' }, bytes: expect.any(Number) });
    expect(full.renders[0]).toMatchObject({ type: 'CascadeHost', ms: expect.any(Number) });

    const { stdout, stderr } = await cli.run('tree', 'wire-net10', '--json');
    expect(JSON.parse(stdout)[1]).toEqual({ id: '1', host: 'Server', parent: '0', renders: 2 });
    expect(stderr).toContain('renderscope run -- dotnet watch');
  });

  test('a page without Blazor, or none at all, leaves an earlier file as it was', async () => {
    const server = await serveHtml('<p>Plain</p>');
    onTestFinished(() => server.close());
    cli.write('kept', 'earlier');
    expectRefusal(await record(server.url, 'kept'), 'No Blazor on this page');
    server.close();
    expectRefusal(await record(server.url, 'kept'), `cannot open ${server.url}: net::ERR_CONNECTION_REFUSED`);
    expectRefusal(
      await cli.start(['record', server.url, '--out', 'kept'], { CHROME_PATH: 'absent' }).outcome,
      'CHROME_PATH is absent',
    );
    expect(readFileSync(cli.path('kept'), 'utf8')).toBe('earlier');
    expect(readdirSync(cli.folder).filter((name) => name.endsWith('.partial'))).toEqual([]);
  });

  test('steps that throw lose nothing, and ids stay unique across a reload', async () => {
    cli.write(
      'throws.mjs',
      `export default async (page) => {
         await page.reload();
         await page.locator('#flip').click();
         throw new Error('lost\\nat sea');
       };`,
    );
    expectRefusal(
      await record(app('/frames'), 'thrown', '--steps', 'throws.mjs'),
      'the steps failed: lost at sea (3 batches saved to thrown)',
    );
    expect((await cli.json('batches', 'thrown')).map(({ created }) => created)).toEqual([
      ['0', '1'],
      ['2.0', '2.1'],
      [],
    ]);
    expect((await cli.json('tree', 'thrown')).map(({ id }) => id)).toEqual(['2.0', '2.1']);
  });

  test('a page that never settles is saved at the limit, or at Ctrl+C', async () => {
    cli.write(
      'restless.mjs',
      `export default async (page) => {
         await page.waitForSelector('#flip');
         await page.evaluate("setInterval(() => document.querySelector('#flip').click(), 20)");
         console.log('started');
       };`,
    );
    const { status, stderr } = await record(
      app('/frames'),
      'busy',
      '--steps',
      'restless.mjs',
      '--timeout',
      '8',
      '--quiet',
      '3000',
    );
    expect([status, stderr]).toEqual([0, expect.stringContaining('the page was still busy after 8 s')]);
    expect((await cli.json('batches', 'busy')).length).toBeGreaterThan(2);

    if (process.platform === 'win32') return;
    const { child, outcome } = cli.start(['record', app('/frames'), '--out', 'stopped', '--steps', 'restless.mjs']);
    let output = '';
    child.stdout!.on('data', (chunk) => (output += chunk));
    await vi.waitUntil(() => output.includes('started'), { timeout: 60_000 });
    child.kill('SIGINT');
    expect(await outcome).toMatchObject({
      status: 130,
      stderr: expect.stringMatching(/interrupted: \d+ batch(es)? saved to stopped/),
    });
    expect((await cli.json('tree', 'stopped'))[0].type).toBe('EveryFrame');
  });
});
