import type { MessageOf } from '../protocol/messages.ts';
import { hostOf } from './hosts.ts';
import type { Crash, Page } from './model.ts';

const MOST_CRASHES = 50;

/** Where something stands in a recording. */
export type Position = Pick<Crash, 'moment' | 'after'>;

export function noteFailure(page: Page, { renderer: id, failure }: MessageOf<'failure'>, position: Position): void {
  const renderer = page.renderers.get(id);
  if (!renderer) return;
  // A bare message just before or after a failure is the server saying that it shuts down, and must not hide the cause.
  const { crashes } = renderer;
  if (crashes.length && !failure.type) return;
  if (hostOf(renderer.info).isRemote && crashes.length === 1 && !crashes[0]?.failure.type) crashes.pop();
  crashes[Math.min(crashes.length, MOST_CRASHES - 1)] = { failure, ...position };
}

export function noteEvent(page: Page, { renderer: id, open, waitedMs }: MessageOf<'event'>, position: Position): void {
  const renderer = page.renderers.get(id);
  if (renderer) renderer.unanswered = open && waitedMs !== undefined ? { ...open, waitedMs, ...position } : undefined;
}

export function noteClosure(page: Page, { renderer: id, closure }: MessageOf<'closed'>, position: Position): void {
  const renderer = page.renderers.get(id);
  if (renderer) renderer.closure = { ...closure, ...position };
}

export function noteLeaks(page: Page, { renderer: id, subscriptions }: MessageOf<'leaks'>): void {
  const renderer = page.renderers.get(id);
  if (renderer) renderer.leaks = subscriptions;
}
