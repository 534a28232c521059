/** Several ticks of a fake clock that is running. */
const CLOCK_CHECK_MS = 10;

/** The build gives the hook the page's real timers. */
export const realDelay = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * .NET on WebAssembly runs its thread pool on the page's timers. While a test has paused them, it ends no task and
 * answers no asynchronous call. `window.performance` is the page's, and the bare name is the real one.
 */
export async function isPageClockPaused(): Promise<boolean> {
  if (window.performance === performance) return false;
  const before = window.performance.now();
  await realDelay(CLOCK_CHECK_MS);
  return window.performance.now() === before;
}
