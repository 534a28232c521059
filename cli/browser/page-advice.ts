import { messageOf } from '../../common/error-message.ts';
import { InputError } from '../input-error.ts';

/** As `localhost:5000/orders` does. */
export const looksLikeAddress = (text: string): boolean =>
  /^(localhost|\[[\da-f:]+\]|\d+(\.\d+){3}|[\w.-]+(?=:\d))(:\d+)?([/?#]|$)/i.test(text);

export function checkAddress(url: string): void {
  if (URL.canParse(url) && /^https?:$/.test(new URL(url).protocol)) return;
  const advice = url.includes('://') ? '' : `. Try http://${url}`;
  throw new InputError(`${url} is not a URL that begins with http:// or https://${advice}`);
}

const ADVICE: [RegExp, string][] = [
  [/ERR_CERT_/, 'Its certificate is not trusted. Add --insecure, or run: dotnet dev-certs https --trust'],
  [/ERR_SSL_PROTOCOL_ERROR/, 'That port may not speak HTTPS: try http://'],
  [/ERR_EMPTY_RESPONSE/, 'That port may speak only HTTPS: try https://'],
  [/ERR_CONNECTION_REFUSED/, 'Start the app, and check the port that it prints'],
];

export function cannotOpen(url: string, error: unknown): InputError {
  const cause = messageOf(error).replace(/ at http\S+$/, '');
  const advice = ADVICE.find(([pattern]) => pattern.test(cause))?.[1];
  return new InputError(`cannot open ${url}: ${cause}${advice ? `. ${advice}` : ''}`);
}

/** What to say when the browser has ended up on another page. Its query is left out, since it may hold a token. */
export function redirectAdvice(wanted: string, reached: string): string | undefined {
  if (!URL.canParse(reached)) return undefined;
  const placeOf = ({ hostname, pathname }: URL): string => (hostname + pathname.replace(/\/$/, '')).toLowerCase();
  const end = new URL(reached);
  if (placeOf(end) === placeOf(new URL(wanted))) return undefined;
  return `it led to ${end.origin}${end.pathname}. If that is a sign-in page, sign in with --steps`;
}
