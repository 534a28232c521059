import { cp, readdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { zipSync } from 'fflate';
import manifest from '../../manifest.json' with { type: 'json' };
import { EXTENSION, FIREFOX, inRoot } from '../paths.ts';

/** `data_collection_permissions`, which the store requires, is known from this release on. */
const GECKO = {
  id: '{6f1d5c0e-7b1a-4d55-9a57-3c2e0b8a91f4}',
  strict_min_version: '142.0',
  data_collection_permissions: { required: ['none'] },
};

function firefoxManifest(): object {
  return {
    ...manifest,
    minimum_chrome_version: undefined,
    message_serialization: undefined,
    background: { scripts: [manifest.background.service_worker] },
    browser_specific_settings: { gecko: GECKO },
  };
}

async function zip(folder: string): Promise<void> {
  const files: Record<string, Uint8Array> = {};
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const file = path.join(entry.parentPath, entry.name);
    if (entry.isFile()) files[path.relative(folder, file).replaceAll(path.sep, '/')] = await readFile(file);
  }
  await writeFile(inRoot('dist', `renderscope-${path.basename(folder)}-${manifest.version}.zip`), zipSync(files));
}

/** Firefox gets Chrome's files, with a manifest of its own. */
export async function packageExtension(): Promise<void> {
  await cp(EXTENSION, FIREFOX, { recursive: true });
  await writeFile(path.join(FIREFOX, 'manifest.json'), JSON.stringify(firefoxManifest(), null, 2));
  await Promise.all([EXTENSION, FIREFOX].map(zip));
}
