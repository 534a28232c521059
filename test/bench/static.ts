import { runTemplate, TEMPLATES } from '../../scripts/apps/corpus.ts';
import { launchSite } from '../support/fixture-server.ts';
import { sideBySide } from './measure.ts';

const COOKIE = `renderscope=${'a'.repeat(32)}`;

/** Until the last byte of the page. What the hook then fetches is timed apart, so that the next round finds the server idle. */
async function request(url: string, isAsked: boolean) {
  const headers = { accept: 'text/html', ...(isAsked && { cookie: COOKIE }) };
  const began = performance.now();
  const response = await fetch(url, { headers });
  await response.arrayBuffer();
  const ms = performance.now() - began;
  const id = /desc=(\w+)/.exec(response.headers.get('server-timing') ?? '')?.[1];
  if (isAsked && !id) throw new Error(`${url} was not recorded`);
  if (id) await (await fetch(new URL(`_renderscope/${id}`, url), { headers })).arrayBuffer();
  const whole = performance.now() - began;
  await new Promise((resolve) => setTimeout(resolve, 5));
  return { 'response, ms': ms, 'with its record, ms': whole };
}

const compare = (title: string, url: string) =>
  sideBySide(title, {
    rounds: 400,
    warmUp: 300,
    baseline: () => request(url, false),
    measured: () => request(url, true),
    targets: { 'response, ms': 1.25 },
  });

/** A static page's response, for a browser with no panel and for one with a panel. */
export async function staticPages(): Promise<void> {
  const template = await runTemplate(TEMPLATES.find(({ name }) => name === 'StockNoneIdentity')!);
  await compare('The sign-in page of the SDK’s template', `${template.url}/Account/Login`).finally(() =>
    template.close(),
  );
  const site = await launchSite(10);
  try {
    await compare('A static page with two queries', `${site.url}/site/home`);
    await compare('A static page with 200 components', `${site.url}/site/many`);
  } finally {
    site.close();
  }
}
