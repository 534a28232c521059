import type { Range } from '../../../common/readings.ts';
import { hasDataAsName } from '../../../protocol/secret-names.ts';
import type { Saved } from '../entries.ts';

/** The members of a message whose texts are names from the code or the markup, wherever they stand. */
const NAMING = new Set(['name', 'namespace', 'assembly', 'type', 'member', 'method', 'property', 'componentType']);
const MOST_UNREAD = 1000;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;
const DOTTED = /[\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*/gu;

/** The name of a request or a statement is data, as is all in a posted form. */
const namesData = ({ kind }: { kind?: unknown }): boolean => hasDataAsName(kind);

/** The names of an app's types, members and methods. They stay in a file, whichever secret they are equal to. */
export class CodeNames {
  private readonly words = new Set<string>();
  private unread: object[] = [];
  private joined: string | undefined;

  /** The entries are read only when a name is asked for, which is seldom, or when many more have followed. */
  add(all: readonly Saved[]): void {
    if (this.unread.length > MOST_UNREAD) this.known();
    for (const { entry } of all) this.unread.push(entry.message);
  }

  /** Whether a text is a name or a part of one. */
  include(text: string): boolean {
    if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(text)) return false;
    const words = this.known();
    this.joined ??= [...words].join(' ');
    return this.joined.includes(text);
  }

  /** Where a sentence has such names as `Orders.Load`. One word alone could as well be the secret. */
  readonly inSentence = (text: string): Range[] =>
    Array.from(text.matchAll(DOTTED))
      .filter(([name]) => name.includes('.') && name.split('.').every((word) => this.known().has(word)))
      .map(({ 0: name, index }) => ({ start: index, end: index + name.length }));

  private known(): Set<string> {
    const names = new Set<string>();
    const open = this.unread;
    this.unread = [];
    for (let thing = open.pop(); thing; thing = open.pop()) {
      for (const [key, value] of namesData(thing) ? [] : Object.entries(thing as Record<string, unknown>)) {
        if (typeof value === 'string' && NAMING.has(key)) names.add(value);
        else if (value && typeof value === 'object' && key !== 'form') open.push(value);
      }
    }
    const { size } = this.words;
    for (const name of names) for (const word of name.match(WORD) ?? []) this.words.add(word);
    if (this.words.size > size) this.joined = undefined;
    return this.words;
  }
}
