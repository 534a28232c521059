import { delay } from '../../common/delay.ts';
import { warn } from '../output/terminal.ts';
import type { ReportKind, Reports } from './reports.ts';

const BETWEEN_LOOKS_MS = 100;

/** How long an app in which no Blazor was found waits for one that has it, as when a script starts an API first. */
const GRACE_MS = 10_000;

const CANNOT_ASK = 'that app cannot tell where it listens, so no browser opens for it. Use "renderscope open <url>"';

/** Waits for the page of the user's app. Gives nothing if the command has `ended` before there is one. */
export async function pageToOpen(
  reports: Reports,
  logged: () => string | undefined,
  ended: AbortSignal,
): Promise<string | undefined> {
  const has = (kind: ReportKind): boolean => reports.read(kind) !== undefined;
  let otherWaitedMs = 0;
  let hasWarned = false;
  while (!ended.aborted) {
    const blazor = reports.read('blazor');
    if (blazor) return blazor;

    // An app host's apps start in any order, and its log has the address of its dashboard.
    const other = has('apphost') ? undefined : (reports.read('web') ?? logged());
    if (other && (otherWaitedMs >= GRACE_MS || !has('started'))) return other;
    if (other) otherWaitedMs += BETWEEN_LOOKS_MS;

    if (!other && !hasWarned && has('unreachable')) {
      hasWarned = true;
      warn(CANNOT_ASK);
    }
    await delay(BETWEEN_LOOKS_MS, ended).catch(() => undefined);
  }
  return undefined;
}
