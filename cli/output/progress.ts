import { printable } from '../../common/quote.ts';

/** Work that ends sooner shows nothing. */
const DELAY_MS = 400;
const INTERVAL_MS = 100;

let isShowing = false;

export function clearProgress(): void {
  if (isShowing) process.stderr.write('\r\u001b[K');
  isShowing = false;
}

/** Keeps one line of a terminal up to date while `work` runs. Where standard error is no terminal it writes nothing. */
export async function withProgress<Result>(
  title: string,
  /** `atOnce` is for work that will not stop to be drawn. */
  work: (show: (detail: string, atOnce?: boolean) => void) => Promise<Result>,
): Promise<Result> {
  let detail = '';
  let next = performance.now() + DELAY_MS;
  function draw(): void {
    if (!process.stderr.isTTY || performance.now() < next) return;
    next = performance.now() + INTERVAL_MS;
    process.stderr.write(`\r\u001b[K${printable(`${title}… ${detail}`).slice(0, (process.stderr.columns || 80) - 1)}`);
    isShowing = true;
  }
  const timer = setInterval(draw, INTERVAL_MS).unref();
  try {
    return await work((text, atOnce) => {
      detail = text;
      if (atOnce) next = 0;
      draw();
    });
  } finally {
    clearInterval(timer);
    clearProgress();
  }
}
