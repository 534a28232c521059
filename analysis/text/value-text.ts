import type { Preview } from '../../protocol/values.ts';

/** Whether a sentence that quoted both would show no difference. It says nothing of the values themselves. */
export const readAlike = (a: Preview | undefined, b: Preview | undefined): boolean => a?.text === b?.text;

export const valueText = (value: Preview | undefined): string => value?.text ?? 'not set';

/** Completes "it changed …". */
export const fromTo = (old: Preview | undefined, next: Preview | undefined): string =>
  readAlike(old, next)
    ? `from one ${valueText(old)} to another with other content`
    : `from ${valueText(old)} to ${valueText(next)}`;

/** Completes "it then became …". */
export const newValueText = (old: Preview, next: Preview): string =>
  readAlike(old, next) ? 'different in a part that is not shown' : next.text;
