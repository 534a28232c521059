import { KnownSecrets, SHORTEST_PART, SHORTEST_WORD } from '../../common/known-secrets.ts';
import { namesInSheet, showsNames } from '../../common/name-ranges.ts';
import type { HookMessage } from '../../protocol/messages.ts';
import type { PackedMessage } from '../../protocol/packed.ts';
import {
  hasDataAsName,
  isDataMember,
  isKindWithoutData,
  isSensitiveField,
  isStructuralAttribute,
} from '../../protocol/secret-names.ts';
import { KeyFilter } from './key-filter.ts';
import { KeyPresses } from './key-presses.ts';
import { withoutKeyCodes } from './key-words.ts';

/** A value this short could be anything, so it is forgotten once the batches that hold it have had time to come. */
const SHORT_LIFE_MS = 10_000;
const MOST_REMEMBERED = 2000;

interface Holder {
  kind?: string;
  type?: string;
  name?: string;
  text?: string;
}

/**
 * Learns what the user types into sensitive fields, and takes it out of all that the hook sends, wherever the app has
 * put it.
 */
export class TypedSecrets {
  private readonly known = new KnownSecrets();
  /** When each value is to be forgotten. */
  private readonly expiries = new Map<string, number>();
  /** A field stays sensitive when a button reveals its password. */
  private readonly lastValues = new WeakMap<Element, string>();
  private readonly presses = new KeyPresses((field) => this.isSensitive(field));
  /** Each message goes through it before it is packed. */
  readonly keys = new KeyFilter(this.presses, () => this.newStandIn());
  private count = 0;
  private changes = 0;

  /** It listens with no reader too, since one that comes later would find the values in the app's fields. */
  watch(): void {
    this.presses.watch();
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
    if (this.known.isEmpty && !this.presses.hasAny) return JSON.stringify(message);
    const shown = (holder: Holder, key: string, value: unknown): unknown => this.shown(holder, key, value);
    return JSON.stringify(message, function (this: Holder, key, value: unknown) {
      return shown(this, key, value);
    });
  }

  private shown(holder: Holder, key: string, value: unknown): unknown {
    const { kind, type, name, text } = holder;
    const { known } = this;
    if (key === 'fingerprint') return this.shown(holder, 'text', text) === text ? value : undefined;
    if (key === 'sheets')
      return (value as unknown[]).map((each) =>
        typeof each === 'string' ? known.removeFrom(each, namesInSheet) : each,
      );
    if (typeof value !== 'string') return value;
    if (!isDataMember(key) && !(key === 'name' && hasDataAsName(kind))) return value;
    const isStructure = type === 'Attribute' ? isStructuralAttribute(name) : key === 'text' && isKindWithoutData(kind);
    if (isStructure) return value;
    const isPreview = key === 'captures' || key === 'key' || showsNames(kind, value);
    const rest = isPreview ? known.removeFromPreview(value) : known.removeFrom(value);
    // A script can gather keys, and hand them over at any later time.
    return this.presses.hasAny ? withoutKeyCodes(rest, isPreview) : rest;
  }

  private newStandIn(): string {
    return `redacted-${++this.count}`;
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
    this.known.add(value, this.newStandIn());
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
