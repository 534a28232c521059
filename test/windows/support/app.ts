import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { IS_WINDOWS } from '../../../scripts/windows/wine.ts';
import { DOTNET, HOME, inHome, PACKAGE_SOURCE, run, succeed } from './machine.ts';

export const APP = inHome('source', 'Shop');

/** The one package that a new app needs beyond the SDK, in the version that goes with the SDK for Wine. */
const ASSETS = 'Microsoft.AspNetCore.App.Internal.Assets';
const DOWNLOAD = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <ItemGroup><PackageDownload Include="${ASSETS}" Version="[10.0.0]" /></ItemGroup>
</Project>`;

/** NuGet under Wine reads only a folder, which this machine's own SDK fills. */
function downloadAssets(): void {
  if (existsSync(path.join(PACKAGE_SOURCE, ASSETS.toLowerCase()))) return;
  const folder = mkdtempSync(path.join(tmpdir(), 'renderscope-download-'));
  writeFileSync(path.join(folder, 'Download.csproj'), DOWNLOAD);
  execFileSync('dotnet', ['restore', '--packages', PACKAGE_SOURCE, '-nodeReuse:false'], {
    cwd: folder,
    stdio: 'inherit',
  });
  rmSync(folder, { recursive: true });
}

/** The SDK's template, built without RenderScope. It opens on the counter, at a port that the system assigns. */
export async function buildApp(): Promise<void> {
  if (existsSync(path.join(APP, 'bin', 'Debug', 'net10.0', 'Shop.dll'))) return;
  if (!IS_WINDOWS) downloadAssets();
  const template = ['blazor', '--framework', 'net10.0', '--no-https', '--no-restore', '--no-update-check'];
  await succeed(run([DOTNET, 'new', ...template, '--output', 'source/Shop'], { folder: HOME }));
  const settings = path.join(APP, 'Properties', 'launchSettings.json');
  const { profiles } = JSON.parse(readFileSync(settings, 'utf8').trimStart());
  Object.assign(profiles.http, { applicationUrl: 'http://127.0.0.1:0', launchUrl: 'counter' });
  writeFileSync(settings, JSON.stringify({ profiles }));
  await succeed(run([DOTNET, 'build'], { folder: APP }));
}
