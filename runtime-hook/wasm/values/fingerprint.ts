// dotnet/Core/Values/Fingerprints.cs does the same on the server.
import { cached } from '../../../common/cached.ts';
import { looksSecret } from '../../../protocol/secret-names.ts';
import type { Preview } from '../../../protocol/values.ts';
import type { Renderer } from '../blazor/renderer.ts';
import { CODE, STRING } from '../mono/mono-offsets.ts';
import { dataOf, type Mono } from '../mono/mono.ts';
import type { Field, ManagedType, Value } from '../mono/types.ts';
import { collectionOf, isCollection, type Collection } from './collections.ts';
import { beginDigest, endDigest, mix } from './digest.ts';
import { namedFields } from './members.ts';
import { preview, SHOWN, unwrapNullable } from './preview.ts';
import { SCALARS } from './scalars.ts';

/** Of a longer text or list, three quarters of this are read at its beginning and one at its end. */
const MOST = { characters: 4096, nestedCharacters: 128, items: 32, members: 12, values: 256, depth: 3 };

/** These structs have no address and no padding in them, so their bytes are their content. */
const SOLID = /^System\.(Decimal|DateTime|DateOnly|TimeOnly|TimeSpan|Guid|Half|U?Int128)$/;
const TUPLE = /^System\.(ValueTuple|Tuple|Collections\.Generic\.KeyValuePair)`/;
const FRAMEWORK = /^(System|Microsoft)\b/;

/** How the values of a type are read. An object with no `fields` counts only as being there. */
type Plan =
  | { form: 'bytes'; size: number }
  | { form: 'string' | 'scalar' | 'nullable' | 'collection' | 'pair' }
  | { form: 'object'; fields: Field[] };

const plans = /* @__PURE__ */ new Map<ManagedType, Plan>();

/** Private fields are left out, since caches and counters of versions differ between equal values. */
function contentFields(mono: Mono, type: ManagedType): Field[] {
  const isTuple = TUPLE.test(type.id);
  if (!isTuple && FRAMEWORK.test(type.namespace)) return [];
  const fields = namedFields(mono, type).filter(
    ({ name, isProminent }) => (isTuple || isProminent) && !looksSecret(name),
  );
  return fields.slice(0, MOST.members).map(({ field }) => field);
}

function planFor(mono: Mono, type: ManagedType): Plan {
  if (type.code === CODE.string) return { form: 'string' };
  const isSolid = type.size !== undefined || SOLID.test(type.id) || !!mono.types.enumBase(type);
  if (isSolid) return { form: 'bytes', size: mono.types.sizeOf(type) };
  if (SCALARS.has(type.id)) return { form: 'scalar' };
  if (type.id === 'System.Nullable`1') return { form: 'nullable' };
  if (type.id === 'System.Collections.Generic.KeyValuePair`2') return { form: 'pair' };
  return isCollection(mono, type) ? { form: 'collection' } : { form: 'object', fields: contentFields(mono, type) };
}

const planOf = (mono: Mono, type: ManagedType): Plan =>
  plans.get(type) ?? cached(plans, type, () => planFor(mono, type));

/** One bounded reading of a value's content. */
class ContentWalk {
  digest = beginDigest();
  /** It has met something that the value's preview does not show. */
  hasUnshown = false;
  private left = MOST.values;
  private readonly mono: Mono;

  constructor(private readonly renderer: Renderer) {
    this.mono = renderer.mono;
  }

  add(value: Value, depth: number): void {
    this.left--;
    this.word(value.at ? 1 : 0);
    if (!value.at) return;
    const { mono } = this;
    const plan = planOf(mono, value.type);
    switch (plan.form) {
      case 'bytes':
        return this.bytes(dataOf(value), plan.size);
      case 'string':
        return this.string(value.at, depth);
      case 'scalar':
        for (const character of SCALARS.get(value.type.id)?.[1](mono, value) ?? '') this.word(character.charCodeAt(0));
        return;
      case 'nullable':
        return this.add(unwrapNullable(mono, value), depth);
      case 'pair':
        return this.item(mono.get(value, 'key'), mono.get(value, 'value'), depth + 1);
      case 'collection':
        return this.collection(collectionOf(mono, value), depth);
      case 'object':
        return this.object(value, plan.fields, depth);
    }
  }

  private word(word: number): void {
    this.digest = mix(this.digest, word);
  }

  private bytes(start: number, size: number): void {
    const { heap } = this.mono;
    let { digest } = this;
    let offset = 0;
    for (; offset + 4 <= size; offset += 4) digest = mix(digest, heap.i32(start + offset));
    for (; offset < size; offset++) digest = mix(digest, heap.u8(start + offset));
    this.digest = digest;
  }

  private string(object: number, depth: number): void {
    const length = this.mono.heap.stringLength(object);
    const most = depth ? MOST.nestedCharacters : MOST.characters;
    const start = object + STRING.chars;
    this.hasUnshown ||= length > SHOWN.nestedCharacters;
    this.word(length);
    if (length <= most) return this.bytes(start, length * 2);
    const tail = most / 4;
    this.bytes(start, (most - tail) * 2);
    this.bytes(start + (length - tail) * 2, tail * 2);
  }

  private item(key: Value | undefined, value: Value, depth: number): void {
    if (key) this.add(key, depth);
    const isSecret = key?.type.code === CODE.string && looksSecret(this.mono.heap.string(key.at, 0, SHOWN.characters));
    if (!isSecret) this.add(value, depth);
  }

  private collection(collection: Collection | undefined, depth: number): void {
    if (!collection?.count) return;
    const { count, isIndexed } = collection;
    this.hasUnshown = true;
    this.word(count);
    if (depth >= MOST.depth - 1) return;
    // The end goes first, so that large items at the beginning cannot use up all that may be read.
    const tail = isIndexed && count > MOST.items ? MOST.items / 4 : 0;
    if (tail) this.items(collection, count - tail, tail, depth);
    this.items(collection, 0, MOST.items - tail, depth);
  }

  private items(collection: Collection, start: number, most: number, depth: number): void {
    let taken = 0;
    for (const { key, value } of collection.from(start)) {
      if (taken++ >= most || this.left <= 0) return;
      this.item(key, value, depth + 1);
    }
  }

  private object(value: Value, fields: Field[], depth: number): void {
    if (!fields.length || depth >= MOST.depth || this.renderer.attachedId(value) !== undefined) return;
    this.hasUnshown ||= depth > 0 || fields.length > SHOWN.members;
    for (const field of fields) if (this.left > 0) this.add(this.mono.read(value, field), depth + 1);
  }
}

function withFingerprint(renderer: Renderer, value: Value, shown: Preview): Preview {
  const walk = new ContentWalk(renderer);
  walk.add(value, 0);
  return walk.hasUnshown ? { ...shown, fingerprint: endDigest(walk.digest) } : shown;
}

/** A preview that also has a fingerprint, where its text leaves content out. */
export function fingerprintedPreview(renderer: Renderer, read: () => Value, holder?: Value): Preview {
  const shown = preview(renderer, read, holder);
  if (!shown.expandable || shown.kind === 'component') return shown;
  try {
    const value = read();
    if (value.type.isValueType) return withFingerprint(renderer, value, shown);
    return cached(renderer.fingerprinted, value.at, () => withFingerprint(renderer, value, shown));
  } catch {
    // A value of which a part cannot be read still has its text.
    return shown;
  }
}
