/** The builds of test/fixtures that the hook's tests run on. */
export const BUILDS = [
  { name: 'net8', framework: 8, trimmed: false },
  { name: 'net9', framework: 9, trimmed: false },
  { name: 'net10', framework: 10, trimmed: false },
  { name: 'net10-trimmed', framework: 10, trimmed: true },
];

declare module 'vitest' {
  interface ProvidedContext {
    /** By the name of a build, and `demo`. */
    urls: Record<string, string>;
  }
}
