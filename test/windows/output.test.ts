import { existsSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BOTH_COMMANDS, fromWindows, run, runInConsole, succeed } from './support/machine.ts';
import { useEdge } from './support/edge.ts';
import { start } from './support/running.ts';
import { serveHtml } from '../support/serve.ts';

/** Code page 437 has the first of these letters, and none of the others. */
const NAME = 'ë Łódź Привет';

describe.each(BOTH_COMMANDS)('$name', ({ command }) => {
  test('writes UTF-8 to a pipe', async () => {
    const folders = (await succeed(run([...command, 'extension']))).trim().split('\n');
    expect(folders.map((folder) => existsSync(path.join(fromWindows(folder), 'manifest.json')))).toEqual([true, true]);
    expect((await run([...command, 'open', NAME])).stderr).toBe(
      `renderscope: cannot read ${NAME}: no such file or folder\n`,
    );
  });

  test('shows every letter in a console, and leaves its code page alone', async () => {
    expect(await runInConsole([...command, 'open', NAME])).toEqual({
      screen: expect.stringContaining(`cannot read ${NAME}: no such file`),
      codePage: 437,
    });
  });

  test('writes JSON in ASCII, which PowerShell reads rightly in any code page', async () => {
    const site = await serveHtml('');
    onTestFinished(site.close);
    const { variables } = await useEdge();
    const json = await start([...command, 'open', site.url, '--headless', '--json'], { variables }).until('}');
    expect(json).toMatch(/^[\n -~]+$/);
    expect(JSON.parse(json).extension).toContain("Zoë O'Brien");
  });
});
