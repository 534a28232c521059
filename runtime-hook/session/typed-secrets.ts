import { KnownSecrets, SHORTEST_PART, SHORTEST_WORD } from '../../common/known-secrets.ts';
import type { HookMessage } from '../../protocol/messages.ts';
import type { PackedMessage } from '../../protocol/packed.ts';
import { isSensitiveField } from '../../protocol/secret-names.ts';

/** A value this short could be anything, so it is forgotten once the batches that hold it have had time to come. */
const SHORT_LIFE_MS = 10_000;
const MOST_REMEMBERED = 2000;

/** The members of a message that hold the app's data. */
const DATA = /^(text|key|captures|entered|message|error|prerendered|url|query|address|redirect|preview|reason)$/;
/** The kinds of preview whose text is only names from the code. */
const NAMES_ONLY = /^(null|boolean|enum|delegate|component|collection)$/;

interface Holder {
  kind?: string;
  type?: string;
  name?: string;
}

/**
 * Learns what the user types into sensitive fields, and takes it out of all that the hook sends, wherever the app has
 * put it. The values never leave the page.
 */
export class TypedSecrets {
  private readonly known = new KnownSecrets();
  /** When each value is to be forgotten. */
  private readonly expiries = new Map<string, number>();
  /** A field stays sensitive when a button reveals its password. */
  private readonly lastValues = new WeakMap<Element, string>();
  private count = 0;
  private changes = 0;

  /** It listens with no reader too, since one that comes later would find the values in the app's fields. */
  watch(): void {
    for (const name of ['focusin', 'input', 'change'])
      addEventListener(name, (event) => this.learnFrom(event.composedPath()[0]), true);
  }

  /** For what the browser or a script has filled in. */
  scan(): void {
    for (const field of document.querySelectorAll('input:not([type=hidden])')) this.learnFrom(field);
  }

  isSensitive(field: Element): boolean {
    return this.lastValues.has(field) || isSensitiveField((name) => field.getAttribute(name));
  }

  /** Gives a number that differs whenever the same text might be redacted differently. */
  refresh(): number {
    this.forgetExpired();
    return this.changes;
  }

  jsonOf(message: HookMessage | PackedMessage): string {
    const { known } = this;
    if (known.isEmpty) return JSON.stringify(message);
    return JSON.stringify(message, function (this: Holder, key, value: unknown) {
      if (key === 'sheets')
        return (value as unknown[]).map((each) => (typeof each === 'string' ? known.removeFrom(each) : each));
      const isData = DATA.test(key) || (key === 'name' && /^(http|sql)$/.test(this.kind ?? ''));
      if (typeof value !== 'string' || !isData) return value;
      // A password such as "password" must not take its input's type with it.
      const isStructure =
        this.type === 'Attribute'
          ? /^(type|class)$/.test(this.name ?? '')
          : key === 'text' && NAMES_ONLY.test(this.kind ?? '');
      return isStructure ? value : known.removeFrom(value);
    });
  }

  private learnFrom(target: EventTarget | undefined): void {
    const isField = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
    if (!isField || !this.isSensitive(target)) return;
    const { value } = target;
    const last = this.lastValues.get(target) ?? '';
    this.lastValues.set(target, value);
    const soon = performance.now() + SHORT_LIFE_MS;
    // An app that empties the field has not made its last value a mere beginning.
    if (value && last.length < SHORTEST_PART && this.expiries.has(last)) this.expiries.set(last, soon);
    if (!value.trim()) return;
    this.expiries.set(value, value.length < SHORTEST_WORD ? soon : Infinity);
    // Each value has a number, so that one key's value still differs from the next one's.
    if (this.known.has(value)) return;
    this.known.add(value, `redacted-${++this.count}`);
    this.changes++;
  }

  private forgetExpired(): void {
    for (const [value, expiry] of this.expiries) {
      if (expiry > performance.now() && this.expiries.size <= MOST_REMEMBERED) continue;
      this.expiries.delete(value);
      this.known.delete(value);
      this.changes++;
    }
  }
}
