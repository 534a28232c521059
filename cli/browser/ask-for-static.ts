import { LOOPBACK, newToken, STATIC_COOKIE } from '../../protocol/static-cookie.ts';
import type { TestPage } from '../api/api-types.ts';

interface Cookie {
  name: string;
  value: string;
  domain: string;
  path: string;
}

/** Playwright's way, and Puppeteer's. A page of another make has neither. */
interface CookieJars {
  context?(): { addCookies(cookies: Cookie[]): Promise<void>; cookies(): Promise<Cookie[]> };
  browserContext?(): { setCookie(...cookies: Cookie[]): Promise<void>; cookies(): Promise<Cookie[]> };
}

/** Has the .NET part record the static pages that this browser asks of these hosts. By default they are this machine's. */
export async function askForStatic(page: TestPage, hosts = LOOPBACK): Promise<void> {
  const jars = page as CookieJars;
  const jar = jars.context?.() ?? jars.browserContext?.();
  if (!jar) return;
  // Another page of the same context may be fetching with the token that is there.
  const value = (await jar.cookies()).find(({ name }) => name === STATIC_COOKIE)?.value ?? newToken();
  const cookies = hosts.map((domain) => ({ name: STATIC_COOKIE, value, domain, path: '/' }));
  await ('addCookies' in jar ? jar.addCookies(cookies) : jar.setCookie(...cookies));
}
