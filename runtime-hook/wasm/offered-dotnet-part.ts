// A server that has the .NET part offers it to its WebAssembly client: see dotnet/Server/ClientOffer.cs.
import { messageOf } from '../../common/error-message.ts';
import type { BlazorInternals } from '../boot/blazor-global.ts';
import { onAssigned } from '../boot/on-assigned.ts';
import { timingOfLoad } from '../static/load-timing.ts';
import { addAssembly, type LoadingRuntime } from './mono/add-assembly.ts';
import { findRuntime, isMono, type DotnetRuntime } from './runtime.ts';

const ASSEMBLY = 'RenderScope.Core';
const CONTENT_TYPE = 'application/vnd.renderscope.assembly';
const LONGEST_FETCH_MS = 10_000;

interface Exports {
  RenderScope?: { WebAssembly?: { RenderScopeClient?: { StartOffered?(): void } } };
}

interface StartingRuntime extends LoadingRuntime {
  getAssemblyExports: (assembly: string) => Promise<Exports | undefined>;
}

/** A fingerprint may stand before the extension, and each release lists its files in another shape. */
const hasOwnCopy = (runtime: DotnetRuntime): boolean =>
  JSON.stringify(runtime.getConfig?.().resources ?? {}).includes(`"${ASSEMBLY}.`);

/** Gives nothing where the offer was an earlier run's, on a page from the browser's cache. */
async function fetchAssembly(): Promise<Uint8Array | undefined> {
  const response = await fetch('_renderscope/client', { signal: AbortSignal.timeout(LONGEST_FETCH_MS) });
  if (response.headers.get('content-type') !== CONTENT_TYPE) return undefined;
  return new Uint8Array(await response.arrayBuffer());
}

async function start(runtime: StartingRuntime): Promise<void> {
  if (!hasOwnCopy(runtime)) {
    if (runtime.getConfig?.().linkerEnabled) throw new Error('the app is trimmed, and lacks code that it needs');
    if (!isMono(runtime)) throw new Error('the app does not run on Mono. Add the package to the client project');
    const bytes = await fetchAssembly();
    if (!bytes) return;
    addAssembly(runtime, ASSEMBLY, bytes);
  }
  // An older package of the app's own has no such function.
  (await runtime.getAssemblyExports(ASSEMBLY))?.RenderScope?.WebAssembly?.RenderScopeClient?.StartOffered?.();
}

/** Blazor's first step with the runtime is to ask for its own exports, and the app starts only once it has them. */
function startBeforeApp(runtime: StartingRuntime): void {
  const { getAssemblyExports } = runtime;
  runtime.getAssemblyExports = async (assembly) => {
    runtime.getAssemblyExports = getAssemblyExports;
    await start(runtime).catch((error: unknown) =>
      console.warn(`RenderScope runs without its .NET part in this WebAssembly app: ${messageOf(error)}.`),
    );
    return getAssemblyExports(assembly);
  };
}

export function loadOfferedDotnetPart(internals: BlazorInternals): void {
  // Blazor assigns this once .NET has loaded, and before any of the app's code runs.
  onAssigned(internals, 'dotNetCriticalError', (report) => {
    const runtime = timingOfLoad('renderscope-client') && findRuntime();
    if (runtime && !Object.isFrozen(runtime)) startBeforeApp(runtime as StartingRuntime);
    return report;
  });
}
