import { cached } from './cached.ts';
import { quote } from './quote.ts';

/** From these lengths a secret is looked for as a word of a text, and as any part of one. */
export const SHORTEST_WORD = 3;
export const SHORTEST_PART = 6;
const SHORTEST_TAIL = 2;
/** Where a preview has been cut. */
const CUT = /"?…/g;

/** The ways in which a value is written where it goes next: in a preview, in an address, in markup, as a number. */
function formsOf(secret: string): Set<string> {
  const inAddress = new URLSearchParams({ _: secret }).toString().slice(2);
  const isNumber = /^[\d -]+$/.test(secret);
  return new Set([
    secret,
    secret.trim(),
    quote(secret).slice(1, -1),
    inAddress,
    inAddress.replaceAll('+', '%20'),
    secret.replace(/[&<>"]/g, (char) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt' }[char] ?? 'quot'};`),
    isNumber ? secret.replace(/\D/g, '') : secret,
    isNumber ? secret.replace(/\D/g, '').replace(/^0(?=\d\d\d)/, '') : secret,
  ]);
}

function patternOf(shortForms: string[]): RegExp {
  const either = (forms: string[]): string =>
    forms
      .sort((a, b) => b.length - a.length)
      .map((form) => form.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'))
      .join('|') || '(?!)';
  const words = either(shortForms.filter(({ length }) => length >= SHORTEST_WORD));
  const wholes = either(shortForms.filter(({ length }) => length < SHORTEST_WORD));
  return new RegExp(`(?<![\\p{L}\\p{N}])(?:${words})(?![\\p{L}\\p{N}])|(?<=^|")(?:${wholes})(?=$|")`, 'gu');
}

/** Values that are known to be secret, and their removal from any text. */
export class KnownSecrets {
  /** By form, what stands in for it. */
  private readonly standIns = new Map<string, string>();
  /** The long forms, by their first characters. */
  private readonly byStart = new Map<string, Set<string>>();
  /** Their beginnings that are too short to be found by that. */
  private readonly tails = new Map<string, string>();
  /** Those of which only the beginning is known. */
  private readonly unfinished = new Set<string>();
  private shortPattern: RegExp | undefined;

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
      if (form.length < SHORTEST_PART) {
        this.shortPattern = undefined;
        continue;
      }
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
    this.shortPattern = undefined;
  }

  removeFrom(text: string): string {
    if (this.isEmpty) return text;
    this.shortPattern ??= patternOf([...this.standIns.keys()].filter(({ length }) => length < SHORTEST_PART));
    let result = '';
    let from = 0;
    const withoutShort = (piece: string): string =>
      piece.replace(this.shortPattern ?? '', (form) => this.standIns.get(form) ?? form);
    const cuts = [...text.matchAll(CUT)].map(({ index }) => index);
    for (let at = 0; this.byStart.size && at < text.length; at++) {
      while ((cuts[0] ?? Infinity) <= at) cuts.shift();
      const found = this.longAt(text, at, cuts[0] ?? Infinity);
      if (!found) continue;
      result += withoutShort(text.slice(from, at)) + found.standIn;
      from = found.end;
      at = from - 1;
    }
    return result + withoutShort(text.slice(from));
  }

  /** The longest secret that begins here, whole or up to the next cut. */
  private longAt(text: string, at: number, cut: number): { end: number; standIn: string } | undefined {
    const tail = cut - at < SHORTEST_PART ? this.tails.get(text.slice(at, cut)) : undefined;
    if (tail) return { end: cut, standIn: tail };
    let longest: { end: number; standIn: string } | undefined;
    for (const form of this.byStart.get(text.slice(at, at + SHORTEST_PART)) ?? []) {
      let end = Math.min(at + form.length, cut);
      if (text.startsWith(form, at)) end = at + form.length;
      else if (!form.startsWith(text.slice(at, end))) continue;
      else if (end !== cut) continue;
      if (this.unfinished.has(form)) end += /^(?:[^"<\\]|\\.)*/.exec(text.slice(end))?.[0].length ?? 0;
      if (end > (longest?.end ?? 0)) longest = { end, standIn: this.standIns.get(form) ?? '' };
    }
    return longest;
  }
}
