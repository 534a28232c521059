import { build as vite, type BuildEnvironmentOptions, type Rolldown } from 'vite';
import { CLOCK_NAMES } from '../../common/real-clock.ts';
import manifest from '../../manifest.json' with { type: 'json' };
import { EXTENSION, inRoot } from '../paths.ts';

const BROWSER = [`chrome${manifest.minimum_chrome_version}`, 'firefox140'];

export const bundle = (build: BuildEnvironmentOptions, root = inRoot()): Promise<unknown> =>
  vite({
    root,
    base: './',
    configFile: false,
    logLevel: 'warn',
    build: { emptyOutDir: false, outDir: EXTENSION, target: BROWSER, ...build },
  });

/** The hook has a `debugger` statement on purpose. */
const MINIFY = { compress: { dropDebugger: false }, mangle: true };

/** Content scripts cannot be modules, so each is one self-contained file. */
export const script = (entry: string, name: string): Promise<unknown> =>
  bundle({
    rolldownOptions: { input: inRoot(entry), output: { format: 'iife', entryFileNames: name, minify: MINIFY } },
  });

/** One script as text. Its exports are in the variable `name`. */
export async function codeOf(entry: string, name?: string): Promise<string> {
  const output = { format: 'iife', name, minify: MINIFY } as const;
  const built = await bundle({
    write: false,
    rolldownOptions: { input: inRoot(entry), preserveEntrySignatures: 'strict', output },
  });
  return (built as Rolldown.RolldownOutput).output[0].code;
}

/** Puts code in a scope of its own, whose timers and `performance` no fake clock replaces. */
export async function withRealClock(code: string): Promise<string> {
  const clock = `(()=>{${await codeOf('common/real-clock.ts', 'clock')};return clock.realClock(window)})()`;
  return `(({${CLOCK_NAMES.join()}})=>{${code}})(${clock});\n`;
}
