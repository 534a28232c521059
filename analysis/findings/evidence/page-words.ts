import type { Moment } from '../../../recording/history.ts';
import { markupAt } from '../../../recording/markup.ts';
import type { Component } from '../../../recording/model.ts';

/** The words of a text, with `<name` where an element begins. */
export const wordsIn = (text: string): string[] => text.match(/<[a-z][\w-]*|[\p{L}\p{N}]+/giu) ?? [];

/** The same for what a component and all below it showed. */
export const wordsShown = (component: Component, moment: Moment): string[] =>
  wordsIn(
    markupAt(component, moment).replace(/<([a-z][\w-]*)(?![\w-])[^<>]*>|<[^<>]*>|&#?\w+;/gi, (_, name?: string) =>
      name ? ` <${name.toLowerCase()} ` : ' ',
    ),
  );

/** The words that are in the first list more often than in the second. */
export function missingFrom(words: readonly string[], others: readonly string[]): string[] {
  const left = new Map<string, number>();
  for (const word of others) left.set(word, (left.get(word) ?? 0) + 1);
  return words.filter((word) => {
    const count = left.get(word) ?? 0;
    left.set(word, count - 1);
    return count <= 0;
  });
}
