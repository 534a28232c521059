import type { DotnetRuntime } from '../runtime.ts';

/** The older interop of .NET 8, which later releases lack. */
interface Binding {
  bind_static_method(name: string, signature: string): (...pointers: number[]) => unknown;
  js_typed_array_to_array(bytes: Uint8Array): number;
}

export interface LoadingRuntime extends DotnetRuntime {
  BINDING?: Binding;
  Module: {
    _malloc(size: number): number;
    ccall(name: string, result: string, types: string[], args: unknown[]): number;
  };
}

const INTEROP = 'System.Runtime.InteropServices.JavaScript';
const FIRST_WITH_LATE_BUNDLES = 9;

/** Offsets in a Portable Executable file. */
const PE = { header: 0x3c, sections: 6, optionalSize: 20, headerSize: 24, sectionSize: 40, rawSize: 16, rawStart: 20 };

/** The runtime reads past the end of a file that was cut short, and the app then never starts. */
function isWhole(bytes: Uint8Array): boolean {
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    const header = file.getUint32(PE.header, true);
    const table = header + PE.headerSize + file.getUint16(header + PE.optionalSize, true);
    const last = table + (file.getUint16(header + PE.sections, true) - 1) * PE.sectionSize;
    return file.getUint32(last + PE.rawStart, true) + file.getUint32(last + PE.rawSize, true) <= bytes.length;
  } catch {
    return false;
  }
}

/** As the runtime loads a lazy assembly. */
function loadLazily({ BINDING }: LoadingRuntime, bytes: Uint8Array): void {
  if (!BINDING?.bind_static_method) throw new Error('the app has WasmEnableLegacyJsInterop off');
  const load = BINDING.bind_static_method(`[${INTEROP}] ${INTEROP}.JSHostImplementation:LoadLazyAssembly`, 'mm');
  const noSymbols = 0;
  load(BINDING.js_typed_array_to_array(bytes), noSymbols);
}

/** As the runtime adds the app's own assemblies. It keeps the memory. */
function addToBundle(runtime: LoadingRuntime, name: string, bytes: Uint8Array): void {
  const address = runtime.Module._malloc(bytes.length);
  if (!address) throw new Error('there is no memory for it');
  runtime.localHeapViewU8().set(bytes, address);
  const args = [`${name}.dll`, address, bytes.length];
  runtime.Module.ccall('mono_wasm_add_assembly', 'number', ['string', 'number', 'number'], args);
}

/** Makes an assembly known to a runtime that has started. .NET 8 would abort if its bundle grew then. */
export function addAssembly(runtime: LoadingRuntime, name: string, bytes: Uint8Array): void {
  if (!isWhole(bytes)) throw new Error('its file is damaged');
  const major = parseInt(runtime.runtimeBuildInfo?.productVersion ?? '');
  if (major >= FIRST_WITH_LATE_BUNDLES) addToBundle(runtime, name, bytes);
  else loadLazily(runtime, bytes);
}
