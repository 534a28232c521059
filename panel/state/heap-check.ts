/** What the live components, open files and a message being parsed may take beyond the history. */
const HEADROOM_MB = 1024;
const BYTES_BETWEEN_CHECKS = 16 << 20;

let uncheckedBytes = 0;

/** Call with each message's size. Only Chromium tells a page of its heap. */
export function isHeapFull(added: number, historyMb: number): boolean {
  uncheckedBytes += added;
  if (uncheckedBytes < BYTES_BETWEEN_CHECKS) return false;
  uncheckedBytes = 0;
  const { memory } = performance as { memory?: { usedJSHeapSize: number } };
  return (memory?.usedJSHeapSize ?? 0) > (historyMb + HEADROOM_MB) * 2 ** 20;
}
