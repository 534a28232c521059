export const REDACTED = 'redacted';

/** The preview of a value that has been taken out. Only its type stays. */
export function asRedacted({ type }: { type?: string }): { kind: 'redacted'; text: string; type?: string } {
  return { kind: 'redacted', text: REDACTED, type };
}
