// Which names and fields mark a secret. The .NET part embeds the same lists, and both sides are tested on
// test/samples/secret-cases.json.
import { cached } from '../common/cached.ts';
import POLICY from './secret-policy.json' with { type: 'json' };
import type { Span } from './trace.ts';

type Name = string | null | undefined;

/** An app has few names, and each comes many times. */
const verdicts = new Map<string, boolean>();
const MOST_REMEMBERED = 10_000;

const lettersOf = (name: Name): string => (name ?? '').toLowerCase().replace(/[^\p{L}\p{Nd}]/gu, '');

/** The member that a path ends in, as `Pin` in `Input.Pin` and in `user[pin]`. */
const lastPartOf = (name: Name): string => lettersOf((name ?? '').split(/[.:[]/).at(-1));

/** Whether a secret word stands anywhere in a text. Case and separators do not count. */
export function hasSecretWord(text: Name): boolean {
  const letters = lettersOf(text);
  return POLICY.words.some((word) => letters.includes(word));
}

/** Whether the value under this name is taken out. Some names are too short to be looked for inside others. */
export function looksSecret(name: Name): boolean {
  if (!name) return false;
  if (verdicts.size > MOST_REMEMBERED) verdicts.clear();
  return cached(verdicts, name, () => hasSecretWord(name) || POLICY.wholeNames.includes(lastPartOf(name)));
}

/** Whether it is the secret itself, and so is looked for elsewhere too. A `PasswordLabel` is shown on the page. */
export function holdsSecret(name: Name): boolean {
  if (!looksSecret(name)) return false;
  const letters = lettersOf(name);
  return !POLICY.describingEndings.some((ending) => letters.endsWith(ending) || letters.endsWith(`${ending}s`));
}

/** In an address, some more names mark a secret. */
export const isSecretInQuery = (name: Name): boolean =>
  looksSecret(name) || POLICY.queryNames.includes(lettersOf(name));

/** Whether a form field takes a password, a card's number or a one-time code, going by its attributes. */
export function isSensitiveField(attribute: (name: string) => Name): boolean {
  if (POLICY.plainFieldTypes.includes(attribute('type')?.toLowerCase() ?? '')) return false;
  const completions = attribute('autocomplete')?.toLowerCase().split(/\s/) ?? [];
  return (
    completions.some((each) => POLICY.fieldCompletions.includes(each)) ||
    POLICY.fieldAttributes.some((name) => looksSecret(attribute(name)))
  );
}

const VALUE_ATTRIBUTES = /* @__PURE__ */ new Map(/* @__PURE__ */ Object.entries(POLICY.valueAttributes));

/** The attribute that holds the secret, if an element of this name is sensitive. */
export const valueAttributeOf = (element: string): string | undefined => VALUE_ATTRIBUTES.get(element.toLowerCase());

/** Whether a message's member of this name holds the app's data. */
export const isDataMember = (name: string): boolean => POLICY.dataMembers.includes(name);

/** Whether the text of such a preview is only keywords and names from the code. */
export const isKindWithoutData = (kind: Name): boolean => POLICY.kindsWithoutData.includes(kind ?? '');

/** A password such as "password" must not take its input's type with it. */
export const isStructuralAttribute = (name: Name): boolean => POLICY.structuralAttributes.includes(name ?? '');

/**
 * What the name of a span is. `code` is from the app's source, and stays. The others are data: an `address`, a
 * `statement` from which the literals have gone, or any `text`.
 */
export type NameSort = 'code' | 'address' | 'statement' | 'text';

/** A new kind of span does not compile until the policy says what its name is. */
const SPAN_NAMES: Record<Span['kind'], string> = POLICY.spanNames;

/** A misspelt word in the policy counts as `text`, which hides the most. */
export function sortOfName(kind: Span['kind']): NameSort {
  const sort = SPAN_NAMES[kind];
  return sort === 'code' || sort === 'address' || sort === 'statement' ? sort : 'text';
}

/** Whether a thing with this `kind` is a span whose `name` is the app's data. */
export const hasDataAsName = (kind: unknown): boolean =>
  typeof kind === 'string' && Object.hasOwn(SPAN_NAMES, kind) && sortOfName(kind as Span['kind']) !== 'code';
