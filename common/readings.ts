// dotnet/Core/Secrets/Reading.cs does the same on the server.
import { countUpTo } from './count-up-to.ts';
import { DECODERS, type Escape } from './escapes.ts';

/** As in a query inside JSON inside an attribute. */
const DEEPEST = 4;
const MOST_READINGS = 24;

export interface Range {
  start: number;
  end: number;
}

/** A text, as it is or with some of its escapes undone. */
export interface Reading {
  text: string;
  depth: number;
  /** Where a part of this text stands in the one that was given. It takes in every escape that it touches. */
  sourceOf(range: Range): Range;
}

/** `at` is the place of its text in the reading. */
type Placed = Escape & { at: number };

function offsetIn(escapes: Placed[], offset: number, side: keyof Range): number {
  const escape = escapes[countUpTo(escapes, ({ at }) => at <= offset) - 1];
  if (!escape) return offset;
  const past = offset - escape.at - escape.text.length;
  if (past >= 0) return escape.end + past;
  return offset === escape.at ? escape.start : escape[side];
}

function decoded(source: Reading, escapes: Escape[]): Reading {
  let text = '';
  let from = 0;
  const placed: Placed[] = [];
  for (const escape of escapes) {
    text += source.text.slice(from, escape.start);
    placed.push({ ...escape, at: text.length });
    text += escape.text;
    from = escape.end;
  }
  return {
    text: text + source.text.slice(from),
    depth: source.depth + 1,
    sourceOf: ({ start, end }) =>
      source.sourceOf({ start: offsetIn(placed, start, 'start'), end: offsetIn(placed, end, 'end') }),
  };
}

/**
 * The text itself, and then what each order of decoding makes of it. Every step is kept, since a secret may itself
 * hold what looks like an escape.
 */
export function readingsOf(text: string): Reading[] {
  const readings: Reading[] = [{ text, depth: 0, sourceOf: (range) => range }];
  for (const source of readings) {
    for (const escapesIn of source.depth < DEEPEST ? DECODERS : []) {
      const escapes = readings.length < MOST_READINGS ? escapesIn(source.text) : [];
      const next = escapes.length ? decoded(source, escapes) : undefined;
      if (next && !readings.some((each) => each.text === next.text)) readings.push(next);
    }
  }
  return readings;
}

/** Puts each range's stand-in in its place. Ranges that overlap become one. */
export function withStandIns(text: string, ranges: (Range & { standIn: string })[]): string {
  let result = '';
  let from = 0;
  for (const { start, end, standIn } of ranges.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (start >= from) result += text.slice(from, start) + standIn;
    from = Math.max(from, end);
  }
  return result + text.slice(from);
}
