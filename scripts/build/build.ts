import { createHash } from 'node:crypto';
import { chmod, copyFile, cp, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { Resvg } from '@resvg/resvg-js';
import ts from 'typescript';
import type { Rolldown } from 'vite';
import type { Viewer } from '../../analysis/sharing/viewer-page.ts';
import manifest from '../../manifest.json' with { type: 'json' };
import { CLI, DOTNET_PART, EXTENSION, FIREFOX, HOOK, inRoot, NUGET } from '../paths.ts';
import { dotnet, sdkVersion } from '../tools/dotnet.ts';
import { bundle, codeOf, script, withRealClock } from './bundle.ts';
import { buildDotnetPackages, hasDotnetPackages } from './dotnet-packages.ts';
import { packageExtension } from './extension-packages.ts';
import { removePackage } from './nuget-folder.ts';
import { writeRulesPage } from './rules-page.ts';

/** A browser compiles a function only when it is first called. */
async function buildHook(): Promise<void> {
  const hook = await codeOf('runtime-hook/main.ts', 'hook');
  const gate = await codeOf('runtime-hook/gate.ts');
  await writeFile(
    path.join(EXTENSION, 'hook.js'),
    await withRealClock(`function loadHook(){${hook};return hook}${gate}`),
  );
}

async function remove(...folders: string[]): Promise<void> {
  for (const folder of folders) await rm(folder, { recursive: true, force: true });
}

async function icons(): Promise<void> {
  const svg = await readFile(inRoot('extension', 'icon.svg'));
  for (const [size, name] of Object.entries(manifest.icons)) {
    const image = new Resvg(svg, { fitTo: { mode: 'width', value: Number(size) }, font: { loadSystemFonts: false } });
    await mkdir(path.dirname(path.join(EXTENSION, name)), { recursive: true });
    await writeFile(path.join(EXTENSION, name), image.render().asPng());
  }
}

async function buildExtension(): Promise<void> {
  const input = ['devtools', 'panel', 'popup', 'open-in-editor'].map((page) => inRoot('extension', `${page}.html`));
  await bundle({ modulePreload: false, rolldownOptions: { input } }, inRoot('extension'));
  await buildHook();
  await script('extension/content-script.ts', 'content.js');
  await script('extension/background.ts', 'background.js');
  await icons();
  await writeRulesPage(EXTENSION);
  for (const file of ['manifest.json', 'LICENSE']) await copyFile(inRoot(file), path.join(EXTENSION, file));
}

/** The panel as one script and one style sheet, which go into exported pages. */
async function buildViewer(): Promise<void> {
  const built = await bundle({
    write: false,
    cssCodeSplit: false,
    modulePreload: false,
    rolldownOptions: { input: inRoot('panel', 'viewer.ts') },
  });
  const { output } = built as Rolldown.RolldownOutput;
  // HTML turns a null character into another, and the script would no longer have its hash.
  const script = output[0].code.replace(/<(?=\/script|!--)/gi, '\\x3C').replaceAll('\0', '\\x00');
  const style = output.flatMap((file) => (file.type === 'asset' ? String(file.source) : [])).join('');
  const viewer: Viewer = { script, style, hash: createHash('sha256').update(script).digest('base64') };
  await writeFile(path.join(EXTENSION, 'viewer.json'), JSON.stringify(viewer));
}

async function buildCommand(): Promise<void> {
  const input = { renderscope: inRoot('cli', 'main.ts'), api: inRoot('cli', 'api', 'api.ts') };
  const output = { entryFileNames: '[name].js', chunkFileNames: '[name]-chunk.js' };
  await bundle({
    ssr: true,
    target: 'node20',
    outDir: path.dirname(CLI),
    rolldownOptions: { input, output },
  });
  await chmod(CLI, 0o755);
  for (const name of ['api', 'api-types']) {
    const source = await readFile(inRoot('cli', 'api', `${name}.ts`), 'utf8');
    const { outputText } = ts.transpileDeclaration(source, {});
    // Every kind of module resolution finds a declaration file by the name of the script that it describes.
    const declarations = outputText.replaceAll('./api-types.ts', './api-types.js');
    await writeFile(path.join(path.dirname(CLI), `${name}.d.ts`), declarations);
    // Node can require the module, but under `module: node16` TypeScript wants declarations that are CommonJS.
    const forRequire = outputText.replaceAll('./api-types.ts', './api-types.cjs');
    await writeFile(path.join(path.dirname(CLI), `${name}.d.cts`), forRequire);
  }
  await copyFile(path.join(EXTENSION, 'hook.js'), HOOK);
}

/** The package, and its contents unpacked for the launcher. */
export async function buildDotnetPart(): Promise<void> {
  await remove(DOTNET_PART);
  await removePackage('RenderScope');
  const source = inRoot('dotnet');
  await dotnet('pack', path.join(source, 'Server'), '-o', NUGET);
  await cp(path.join(source, 'Build'), DOTNET_PART, { recursive: true });
  await dotnet('build', path.join(source, 'Launcher'), '-c', 'Release');
  for (const project of ['RenderScope.Core', 'RenderScope.Server', 'RenderScope.Launcher']) {
    const built = inRoot('.artifacts', 'dotnet', 'net10.0', 'bin', project, 'release', `${project}.dll`);
    await copyFile(built, path.join(DOTNET_PART, `${project}.dll`));
  }
  await dotnet('build', path.join(source, 'Editor'), '-c', 'Release');
  for (const name of ['RenderScope.Editor.dll', 'RenderScope.Editor.runtimeconfig.json']) {
    const built = inRoot('.artifacts', 'dotnet', 'net10.0', 'bin', 'RenderScope.Editor', 'release', name);
    await copyFile(built, path.join(DOTNET_PART, name));
  }
}

/** All that needs no .NET SDK. */
export async function buildScripts(): Promise<void> {
  await remove(EXTENSION, FIREFOX, path.dirname(CLI));
  await buildExtension();
  await buildViewer();
  await packageExtension();
  await buildCommand();
}

/** All that the npm package holds. */
async function buildForNode(): Promise<void> {
  // Each package in dist/nuget stays until its own turn, so a build that fails earlier loses none.
  const built = await readdir(inRoot('dist')).catch(() => []);
  await remove(...built.map((name) => inRoot('dist', name)).filter((each) => each !== NUGET));
  await buildScripts();
  console.log('Built the extension in dist/chrome and dist/firefox, a zip of each, and the command in dist/cli.');
  if (!sdkVersion()) return console.warn('No .NET SDK was found, so the .NET part was not built.');
  await buildDotnetPart();
  console.log('Built the .NET part in dist/dotnet, and its package in dist/nuget.');
}

/** The two other packages are apart, since they download much that an install from git has no use for. */
export async function build(): Promise<void> {
  await buildForNode();
  if (!sdkVersion()) return;
  await buildDotnetPackages();
  console.log('Built RenderScope.Tool and RenderScope.Playwright in dist/nuget.');
}

/** Builds all that the npm package holds, and the two other packages too where an earlier build has made them. */
export async function rebuild(): Promise<void> {
  await ((await hasDotnetPackages()) ? build() : buildForNode());
}
