// How saving, opening and checking grow with a recording. Each round is a process of its own, so that its peak is its own.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { CLI } from '../../scripts/paths.ts';
import { sideBySide, type Sample } from './measure.ts';
import type { Rig } from './rig.ts';

const PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

const SORTS_FOR_300_MB = 1800;

async function run(cwd: string, ...args: string[]) {
  const began = performance.now();
  const { stderr } = await promisify(execFile)(process.execPath, ['--import', PEAK, CLI, ...args], {
    cwd,
    maxBuffer: Infinity,
  });
  return { ms: performance.now() - began, MB: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

export async function files({ urls }: Rig) {
  const cwd = mkdtempSync(path.join(tmpdir(), 'renderscope-bench-'));
  async function recordedWith(rounds: number) {
    const file = `${rounds}.renderscope`;
    const script = `size.value = 500; size.dispatchEvent(new Event('change', { bubbles: true })); show.click();
      for (let round = 0; round < ${rounds}; round++) { all.click(); for (let click = 0; click < 50; click++) one.click(); }`;
    writeFileSync(
      path.join(cwd, 'steps.mjs'),
      `export default async (page) => { await page.waitForSelector('#show'); await page.evaluate(${JSON.stringify(script)}); };`,
    );
    await run(
      cwd,
      'record',
      `${urls['net10-trimmed']}/crowd`,
      '--steps',
      'steps.mjs',
      '--out',
      file,
      '--timeout',
      '300',
    );
    return async () => {
      const sample: Sample = {};
      const empty = await run(cwd, '--version');
      const works = {
        open: ['tree', file],
        'open and save': ['export', file, '--out', 'copy'],
        'open and check': ['check', file],
      };
      for (const [name, args] of Object.entries(works)) {
        const { ms, MB } = await run(cwd, ...args);
        Object.assign(sample, { [`ms to ${name}`]: ms - empty.ms, [`MB to ${name}`]: MB - empty.MB });
      }
      return sample;
    };
  }
  const figures = ['open', 'open and save', 'open and check'].flatMap((name) => [`ms to ${name}`, `MB to ${name}`]);
  await sideBySide('A recording of 1,000 batches and one of 10,000, less the command’s own start', {
    rounds: 5,
    baseline: await recordedWith(20),
    measured: await recordedWith(200),
    targets: Object.fromEntries(figures.map((figure) => [figure, 12])),
  });
  rmSync(cwd, { recursive: true });
}

/** What any reader of the file must do. */
const PARSE_LINES = `
  let rest = '';
  for await (const text of fs.createReadStream('large').pipe(zlib.createGunzip({ chunkSize: 1 << 20 })).setEncoding('utf8')) {
    const lines = (rest + text).split('\\n');
    rest = lines.pop();
    for (const line of lines) JSON.parse(line);
  }`;

export async function check({ urls }: Rig) {
  const cwd = mkdtempSync(path.join(tmpdir(), 'renderscope-bench-'));
  const sorts = `(async () => {
    const rows = document.querySelector('#mud-grid tbody');
    for (let sort = 0; sort < ${SORTS_FOR_300_MB}; sort++) await new Promise((resolve) => {
      new MutationObserver((_, observer) => (observer.disconnect(), setTimeout(resolve))).observe(rows, { subtree: true, childList: true, characterData: true });
      document.querySelector('#mud-sort-price').click();
    });
  })()`;
  writeFileSync(
    path.join(cwd, 'steps.mjs'),
    `export default async (page) => { await page.waitForSelector('#mud-remove-0'); await page.evaluate(${JSON.stringify(sorts)}); };`,
  );
  const url = `${urls['demo-server']}/mudblazor`;
  await run(cwd, 'record', url, '--steps', 'steps.mjs', '--out', 'large', '--timeout', '600');
  const megabytes = Math.round(gunzipSync(readFileSync(path.join(cwd, 'large'))).length / 1e6);
  const timeOf = (args: string[]) => async () => {
    const began = performance.now();
    await promisify(execFile)(process.execPath, args, { cwd, maxBuffer: Infinity });
    return { ms: performance.now() - began };
  };
  await sideBySide(`Unpacking and parsing ${megabytes} MB of grid sorts, and checking them`, {
    rounds: 5,
    baseline: timeOf([
      '--input-type=module',
      '-e',
      `import fs from 'node:fs'; import zlib from 'node:zlib'; ${PARSE_LINES}`,
    ]),
    measured: timeOf([CLI, 'check', 'large']),
    targets: { ms: 3 },
  });
  rmSync(cwd, { recursive: true });
}
