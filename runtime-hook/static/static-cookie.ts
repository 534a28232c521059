import { newToken, STATIC_COOKIE } from '../../protocol/static-cookie.ts';

/** Short, so that a tab that was closed or has crashed soon stops asking. */
const LIFE_SECONDS = 60;
const RENEW_MS = 20_000;
const REMOVAL_MS = 200;

const currentToken = (): string | undefined =>
  Array.from(document.cookie.matchAll(/(?:^|; )([^=;]+)=(\w+)/g)).find(([, name]) => name === STATIC_COOKIE)?.[2];

function write(token: string, seconds: number): void {
  document.cookie = `${STATIC_COOKIE}=${token}; path=/; max-age=${seconds}; samesite=lax`;
}

/** A sandboxed frame throws when its cookies are read. */
export function hasCookie(): boolean {
  return origin !== 'null' && currentToken() !== undefined;
}

let removal: ReturnType<typeof setTimeout> | undefined;

/** Asks the server to record. Gives a function that ends it. */
export function keepCookie(): () => void {
  const token = currentToken() ?? newToken();
  const renew = (): void => write(currentToken() ?? token, LIFE_SECONDS);
  const timer = setInterval(renew, RENEW_MS);
  // The timers of a hidden tab may sleep for longer than the cookie lives.
  document.addEventListener('visibilitychange', renew);
  clearTimeout(removal);
  renew();
  return () => {
    clearInterval(timer);
    document.removeEventListener('visibilitychange', renew);
    // A page that is leaving runs no more timers, and so leaves the cookie for the next one to fetch with.
    removal = setTimeout(write, REMOVAL_MS, '', 0);
  };
}
