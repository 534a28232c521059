/** A secret in a text. */
export interface Span {
  start: number;
  end: number;
  /** It may be harmless, and so is not looked for elsewhere. */
  isDoubtful?: boolean;
}
