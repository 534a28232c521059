import type { Page } from '../../recording/model.ts';

/** An address on the page's own origin is given from its path on. */
export function shortAddress(address: string, { page }: { page: Page }): string {
  const origin = URL.canParse(page.url) ? new URL(page.url).origin : undefined;
  return origin && address.startsWith(`${origin}/`) ? address.slice(origin.length) : address;
}
