import type { Range } from '../../../common/readings.ts';

/** A secret in a text. */
export interface Span extends Range {
  /** It may be harmless, and so is not looked for elsewhere. */
  isDoubtful?: boolean;
}
