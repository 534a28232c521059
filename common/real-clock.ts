// A test's fake clock, such as Playwright's, replaces a page's timers and `performance`, and can stop them. The build
// declares the members of `RealClock` around each script that runs in a test's page, in place of the globals.

export const CLOCK_NAMES = [
  'setTimeout',
  'clearTimeout',
  'setInterval',
  'clearInterval',
  'requestAnimationFrame',
  'requestIdleCallback',
  'performance',
] as const;

type RealClock = Record<(typeof CLOCK_NAMES)[number], unknown>;

/** Call it before the page's scripts run. Only Playwright's clock can be there earlier, and it keeps what it replaced. */
export function realClock(page: RealClock & { __pwClock?: { builtins?: RealClock } }): RealClock {
  const real = page.__pwClock?.builtins ?? page;
  const clock = Object.fromEntries(CLOCK_NAMES.map((name) => [name, real[name]])) as RealClock;
  // Playwright's WebKit has no idle callbacks.
  const { setTimeout: later } = clock as { setTimeout: (run: () => void) => unknown };
  clock.requestIdleCallback ??= (run: () => void) => later(run);
  return clock;
}
