// Character codes, for measuring JSON without parsing it.

export const BACKSLASH = 0x5c;
export const DOUBLE_QUOTE = 0x22;

/** `[` or `{`. */
export const isOpeningBracket = (code: number): boolean => code === 0x5b || code === 0x7b;

/** `]` or `}`. */
export const isClosingBracket = (code: number): boolean => code === 0x5d || code === 0x7d;
