// The package's main export.
import type { Scope, TestPage } from './api-types.ts';
import { attachTo } from './attach.ts';

export type { CallCounts, Counts, Finding, FindingCost, Measurement, Scope, TestPage, Waiting } from './api-types.ts';

/** Records every document that the page loads from now on, so call it before `goto`. */
export function attach(page: TestPage): Promise<Scope> {
  return attachTo(page);
}
