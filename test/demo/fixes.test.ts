// Needs: chrome dotnet-part
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findingsIn } from '../../analysis/analysis.ts';
import { buildDemo, runDemo } from '../../scripts/apps/demo.ts';
import type { Server } from '../../scripts/apps/server.ts';
import { inRoot } from '../../scripts/paths.ts';
import { visit } from '../support/gallery-steps.ts';
import { exhibitsOn, stepsOf, type Exhibit, type Form } from '../support/gallery.ts';
import { applyPatch, fixNotesOf, patchesFor } from '../support/printed-fixes.ts';
import type { Probe } from '../support/probe.ts';
import { findingsOf, listed } from '../support/rule-tests.ts';
import { useProbes } from '../support/tabs.ts';

// The code that a finding prints is put into a copy of the broken page, compiled and run. The page must then give no
// finding, and show what its mended form shows after the same steps.

const open = useProbes();
const COPIED = [
  'demo',
  'dotnet',
  'protocol/secret-policy.json',
  'Directory.Build.props',
  'package.json',
  '.editorconfig',
];

async function patchedCopy(exhibits: Exhibit[], host: string): Promise<string> {
  const root = inRoot('.artifacts', 'printed-fixes', host);
  rmSync(path.join(root, 'demo'), { recursive: true, force: true });
  for (const name of COPIED) cpSync(inRoot(name), path.join(root, name), { recursive: true, preserveTimestamps: true });
  const files = readdirSync(path.join(root, 'demo'), { recursive: true, encoding: 'utf8' });
  const done = new Set<string>();
  for (const exhibit of exhibits) {
    const [finding] = await findingsOf(`${host}/${exhibit.name}-broken`);
    for (const patch of patchesFor(exhibit, finding!)) {
      // Two cases can share a part, and mend it alike.
      if (done.has(JSON.stringify(patch))) continue;
      done.add(JSON.stringify(patch));
      const file = path.join(
        root,
        'demo',
        files.find((each) => path.basename(each) === `${patch.file}.razor`)!,
      );
      writeFileSync(file, applyPatch(readFileSync(file, 'utf8'), patch));
    }
  }
  return root;
}

describe.each([
  { host: 'server', framework: 10 },
  { host: 'net8', framework: 8 },
])('on .NET $framework', ({ host, framework }) => {
  const exhibits = exhibitsOn(host).filter((exhibit) => fixNotesOf(exhibit).length);
  let server: Server;
  let probe: Probe;
  beforeAll(async () => {
    const root = await patchedCopy(exhibits, host);
    await buildDemo('server', framework, root);
    server = await runDemo('server', framework, root);
    probe = await open(server.url, '/gallery', undefined, false);
  }, 400_000);
  afterAll(() => server?.close());

  async function outcomeOf(exhibit: Exhibit, form: Form) {
    await visit(probe, exhibit, form, stepsOf(exhibit, 'mended'));
    const text = await probe.page.$eval(`#${exhibit.name}-${form}`, (section) => section.textContent);
    return { findings: listed(findingsIn(probe.recording)), text: text.replace(/\s+/g, '') };
  }

  test.each(exhibits)('the fix for $name works as printed', async (exhibit) => {
    const { text } = await outcomeOf(exhibit, 'mended');
    expect(await outcomeOf(exhibit, 'broken')).toEqual({ findings: [], text });
  });
});
