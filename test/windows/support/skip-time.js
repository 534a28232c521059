// Loaded into the npm command. Once the file that SKIP_TIME names exists, every wait of 20 s or more runs out at once.
import { existsSync, rmSync } from 'node:fs';

const LONG_MS = 20_000;
const pending = new Map();

for (const [set, clear] of [
  ['setTimeout', 'clearTimeout'],
  ['setInterval', 'clearInterval'],
]) {
  const realSet = globalThis[set];
  const realClear = globalThis[clear];
  globalThis[set] = (callback, ms, ...args) => {
    const timer = realSet(callback, ms, ...args);
    if (ms >= LONG_MS) pending.set(timer, () => callback(...args));
    return timer;
  };
  globalThis[clear] = (timer) => {
    pending.delete(timer);
    realClear(timer);
  };
}

setInterval(() => {
  if (!existsSync(process.env.SKIP_TIME)) return;
  for (const runOut of [...pending.values()]) runOut();
  rmSync(process.env.SKIP_TIME);
}, 50).unref();
