export interface Build {
  name: string;
  framework: number;
  host: 'WebAssembly' | 'Server';
  trimmed?: boolean;
}

/** The builds of test/fixtures that the hook's tests run on. */
export const WASM_BUILDS: Build[] = [
  { name: 'net8', framework: 8, host: 'WebAssembly' },
  { name: 'net9', framework: 9, host: 'WebAssembly' },
  { name: 'net10', framework: 10, host: 'WebAssembly' },
  { name: 'net10-trimmed', framework: 10, host: 'WebAssembly', trimmed: true },
];

/** Each runs with the .NET part under this name, and as Production, with the wire alone, under `wire-net8` and so on. */
export const SERVER_BUILDS: Build[] = [8, 9, 10].map((framework) => ({
  name: `server-net${framework}`,
  framework,
  host: 'Server',
}));

/** The sources that know everything. One set of expectations serves them all. */
export const BUILDS = [...WASM_BUILDS, ...SERVER_BUILDS];

declare module 'vitest' {
  interface ProvidedContext {
    /** By the name of a build, and `demo`, `demo-server`, `demo-wire` and `demo-auto`. */
    urls: Record<string, string>;
  }
}
