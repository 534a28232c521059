import { isIPv4 } from 'node:net';
import { fitsWildcards } from '../../common/text-parts.ts';

/** Browsers keep every name under `localhost` on this machine. */
const isLoopback = (host: string): boolean =>
  host === '[::1]' || /(^|\.)localhost$/.test(host) || (isIPv4(host) && host.startsWith('127.'));

const fits = (host: string, pattern: string): boolean => fitsWildcards(host, pattern.toLowerCase());

/** Whether an agent may open this address. In `patterns`, `*` stands for anything. */
export function isAllowed(address: string, patterns: readonly string[]): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname, host } = new URL(address);
  if (protocol !== 'http:' && protocol !== 'https:') return false;
  return isLoopback(hostname) || patterns.some((pattern) => fits(hostname, pattern) || fits(host, pattern));
}

export const refusalOf = (address: string): string =>
  `${new URL(address).host} is not on this machine, so it is not opened. To allow it, the user starts the server with --allow-host`;
