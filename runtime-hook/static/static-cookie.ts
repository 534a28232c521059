import { newToken, STATIC_COOKIE } from '../../protocol/static-cookie.ts';

/** Short, so that a tab that was closed or has crashed soon stops asking. */
const LIFE_SECONDS = 60;
const RENEW_MS = 20_000;

const currentToken = (): string | undefined => new RegExp(`(?:^|; )${STATIC_COOKIE}=(\\w+)`).exec(document.cookie)?.[1];

function write(token: string, seconds: number): void {
  document.cookie = `${STATIC_COOKIE}=${token}; path=/; max-age=${seconds}; samesite=lax`;
}

/** A sandboxed frame throws when its cookies are read. */
export function hasCookie(): boolean {
  return origin !== 'null' && currentToken() !== undefined;
}

/** Asks the server to record. Gives a function that ends it, unless the page is leaving: the next one needs the cookie. */
export function keepCookie(): () => void {
  const token = currentToken() ?? newToken();
  const renew = (): void => write(currentToken() ?? token, LIFE_SECONDS);
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  let isLeaving = false;
  const timer = setInterval(renew, RENEW_MS);
  // The timers of a hidden tab may sleep for longer than the cookie lives.
  document.addEventListener('visibilitychange', renew, options);
  addEventListener('pagehide', () => (isLeaving = true), options);
  renew();
  return () => {
    clearInterval(timer);
    listening.abort();
    if (!isLeaving) write('', 0);
  };
}
