// dotnet/Core/Secrets/KnownSecrets.cs does the same on the server.
import { cached } from './cached.ts';
import { readingsOf, withStandIns, type Range } from './readings.ts';
import { namesInPreview, outside } from './name-ranges.ts';

/** From these lengths a secret is looked for as a word of a text, and as any part of one. */
export const SHORTEST_WORD = 3;
export const SHORTEST_PART = 6;
const SHORTEST_TAIL = 2;
/** Where a preview has been cut. */
const CUT = /"?…/g;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;

export interface Found extends Range {
  standIn: string;
}

/** What an app makes of a value that no decoding undoes: it trims it, reads it as a number, or sends it in a form. */
function formsOf(secret: string): Set<string> {
  const digits = /^[\d -]+$/.test(secret) ? secret.replace(/\D/g, '') : secret;
  return new Set([
    secret,
    secret.trim(),
    secret.replaceAll(' ', '+'),
    secret.normalize('NFC'),
    secret.normalize('NFD'),
    digits,
    digits.replace(/^0(?=\d{3,}$)/, ''),
  ]);
}

/** A short secret counts as a word of its own, and a very short one only as a whole value. */
function standsAlone(text: string, { start, end }: Range): boolean {
  const sides = [text.charAt(start - 1), text.charAt(end)];
  return end - start >= SHORTEST_WORD
    ? !sides.some((side) => WORD_CHARACTER.test(side))
    : sides.every((side) => side === '' || side === '"');
}

/** Values that are known to be secret, and their removal from any text, however that has escaped them. */
export class KnownSecrets {
  /** By form, what stands in for it. */
  private readonly standIns = new Map<string, string>();
  /** The first code unit of every form, so that most places are passed at once. */
  private readonly initials = new Set<number>();
  /** The long forms, by their first characters. */
  private readonly byStart = new Map<string, Set<string>>();
  /** Their beginnings that are too short to be found by that. */
  private readonly tails = new Map<string, string>();
  /** Those of which only the beginning is known. */
  private readonly unfinished = new Set<string>();

  get isEmpty(): boolean {
    return !this.standIns.size;
  }

  has(text: string): boolean {
    return this.standIns.has(text);
  }

  add(secret: string, standIn: string, isCut = false): void {
    for (const form of formsOf(secret)) {
      if (!form.trim() || this.standIns.has(form)) continue;
      this.standIns.set(form, standIn);
      this.initials.add(form.charCodeAt(0));
      if (form.length < SHORTEST_PART) continue;
      if (isCut) this.unfinished.add(form);
      cached(this.byStart, form.slice(0, SHORTEST_PART), () => new Set()).add(form);
      for (let end = SHORTEST_TAIL; end < SHORTEST_PART; end++) this.tails.set(form.slice(0, end), standIn);
    }
  }

  delete(secret: string): void {
    for (const form of formsOf(secret)) {
      this.standIns.delete(form);
      this.byStart.get(form.slice(0, SHORTEST_PART))?.delete(form);
    }
  }

  findIn(text: string): Found[] {
    if (this.isEmpty) return [];
    return readingsOf(text).flatMap((reading) =>
      this.findAsWritten(reading.text).map((found) => ({ ...found, ...reading.sourceOf(found) })),
    );
  }

  /** `namesIn` gives the parts of the text that are names from the code, which stay whatever they are equal to. */
  removeFrom(text: string, namesIn?: (text: string) => Range[]): string {
    const found = this.findIn(text);
    if (!found.length) return text;
    return withStandIns(text, namesIn ? outside(found, namesIn(text)) : found);
  }

  removeFromPreview(text: string): string {
    return this.removeFrom(text, namesInPreview);
  }

  private findAsWritten(text: string): Found[] {
    const all: Found[] = [];
    const cuts = text.includes('…') ? Array.from(text.matchAll(CUT), ({ index }) => index).reverse() : [];
    for (let at = 0; at < text.length; at++) {
      if (!this.initials.has(text.charCodeAt(at))) continue;
      while ((cuts.at(-1) ?? Infinity) <= at) cuts.pop();
      const found = this.longAt(text, at, cuts.at(-1) ?? Infinity) ?? this.shortAt(text, at);
      if (found) all.push(found);
      // Another secret may begin inside this one, and end after it.
      if (found) at = Math.max(at, found.end - SHORTEST_PART);
    }
    return all;
  }

  private shortAt(text: string, start: number): Found | undefined {
    for (let end = Math.min(start + SHORTEST_PART - 1, text.length); end > start; end--) {
      const standIn = this.standIns.get(text.slice(start, end));
      if (standIn && standsAlone(text, { start, end })) return { start, end, standIn };
    }
    return undefined;
  }

  /** The longest secret that begins here, whole or up to the next cut. */
  private longAt(text: string, start: number, cut: number): Found | undefined {
    const tail = cut - start < SHORTEST_PART ? this.tails.get(text.slice(start, cut)) : undefined;
    let longest = tail ? { start, end: cut, standIn: tail } : undefined;
    for (const form of this.byStart.get(text.slice(start, start + SHORTEST_PART)) ?? []) {
      const isWhole = text.startsWith(form, start);
      if (!isWhole && !(cut < start + form.length && form.startsWith(text.slice(start, cut)))) continue;
      let end = isWhole ? start + form.length : cut;
      if (this.unfinished.has(form)) end += /^(?:[^"<\\]|\\.)*/.exec(text.slice(end))?.[0].length ?? 0;
      if (end > (longest?.end ?? 0)) longest = { start, end, standIn: this.standIns.get(form) ?? '' };
    }
    return longest;
  }
}
