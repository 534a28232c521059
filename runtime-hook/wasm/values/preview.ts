import { messageOf } from '../../../common/error-message.ts';
import { head, quote } from '../../../common/quote.ts';
import type { Preview } from '../../../protocol/values.ts';
import { FIELD_IDENTIFIER, TYPES } from '../blazor/names.ts';
import type { Renderer } from '../blazor/renderer.ts';
import { ARRAY, CODE } from '../mono/mono-offsets.ts';
import { dataOf, type Mono } from '../mono/mono.ts';
import { arrayName } from '../mono/type-names.ts';
import type { Value } from '../mono/types.ts';
import { collectionOf } from './collections.ts';
import { capturedVariables, summariseCallback, summariseDelegate, type DelegateSummary } from './delegates.ts';
import { formatEnum } from './enums.ts';
import { namedFields } from './members.ts';
import { plainBits } from './plain-bits.ts';
import { SCALARS } from './scalars.ts';

/** How much of a value a preview shows: at the top, and inside another value's braces. */
export const SHOWN = { characters: 200, nestedCharacters: 40, members: 5, tupleDepth: 2 };

const MOST_BY_TYPE = 512;

export const unknownPreview = (reason: string): Preview => ({ kind: 'unknown', text: reason });

/** A nullable's content, or a null of the nullable's type. */
export function unwrapNullable(mono: Mono, value: Value): Value {
  if (value.type.id !== 'System.Nullable`1' || !value.at) return value;
  return mono.bool(value, 'hasValue') ? mono.get(value, 'value') : { type: value.type, at: 0 };
}

export function arrayLengths(mono: Mono, array: Value): number[] {
  const bounds = mono.heap.u32(array.at + ARRAY.bounds);
  if (!bounds) return [mono.heap.arrayLength(array.at)];
  return Array.from({ length: array.type.rank ?? 1 }, (_, index) => mono.heap.u32(bounds + index * ARRAY.boundSize));
}

function previewString(mono: Mono, value: Value, limit: number): Preview {
  const length = mono.heap.stringLength(value.at);
  const text = mono.heap.string(value.at, 0, limit + 1);
  if (length <= limit) return { kind: 'string', text: quote(text) };
  const size = limit === SHOWN.characters ? ` (${length} characters)` : '';
  return { kind: 'string', text: `${quote(head(text, limit))}…${size}`, expandable: true };
}

const innerText = (renderer: Renderer, value: Value, depth: number): string =>
  describe(renderer, unwrapNullable(renderer.mono, value), undefined, depth).text;

function previewObject(renderer: Renderer, value: Value, depth: number): Preview {
  const { mono } = renderer;
  const { type } = value;
  const fields = namedFields(mono, type);
  const inner = (member: Value): string => innerText(renderer, member, depth + 1);
  const result = (text: string): Preview => ({ kind: 'object', text, expandable: fields.length ? true : undefined });

  if (depth < SHOWN.tupleDepth && /^System\.(ValueTuple|Tuple|Collections\.Generic\.KeyValuePair)`/.test(type.id)) {
    const items = fields.map(({ field }) => inner(mono.read(value, field))).join(', ');
    return result(type.rawName.startsWith('Key') ? `[${items}]` : `(${items})`);
  }
  if (depth > 0) return result(type.name);
  if (mono.types.inherits(type, 'System.Exception')) {
    const message = mono.get(value, '_message');
    return result(message.at ? `${type.name} ${previewString(mono, message, SHOWN.characters).text}` : type.name);
  }
  const prominent = fields.filter((field) => field.isProminent);
  const shown = prominent
    .slice(0, SHOWN.members)
    .map(({ name, field }) => `${name} = ${inner(mono.read(value, field))}`);
  if (prominent.length > shown.length) shown.push('…');
  const braces = shown.length ? `{ ${shown.join(', ')} }` : '';
  return result(type.name === 'anonymous' && braces ? braces : `${type.name} ${braces}`.trimEnd());
}

function previewDelegate(renderer: Renderer, summary: DelegateSummary, depth: number): Preview {
  const { closure, text, component, method } = summary;
  const variables = closure && !depth ? capturedVariables(renderer.mono, closure) : [];
  const shown = variables
    .slice(0, SHOWN.members)
    .map(({ name, value }) => `${name} = ${innerText(renderer, value, 1)}`);
  if (variables.length > shown.length) shown.push('…');
  return { kind: 'delegate', text, component, method, captures: shown.length ? `{ ${shown.join(', ')} }` : undefined };
}

function describe(renderer: Renderer, value: Value, holder: Value | undefined, depth: number): Preview {
  const { mono } = renderer;
  const { type } = value;
  if (!value.at) return { kind: 'null', text: 'null' };
  if (type.code === CODE.string) return previewString(mono, value, depth ? SHOWN.nestedCharacters : SHOWN.characters);

  const scalar = SCALARS.get(type.id);
  if (scalar) return { kind: scalar[0], text: scalar[1](mono, value) };

  const base = mono.types.enumBase(type);
  if (base) {
    const number = describe(renderer, { type: base, at: value.at }, holder, depth).text;
    return { kind: 'enum', text: formatEnum(type, mono.heap.bigInt(dataOf(value), mono.types.sizeOf(base)), number) };
  }
  if (type.id === TYPES.eventCallback || type.id === TYPES.genericEventCallback) {
    const summary = summariseCallback(renderer, value, holder);
    return summary ? previewDelegate(renderer, summary, depth) : { kind: 'null', text: 'no handler' };
  }
  if (mono.types.inherits(type, 'System.MulticastDelegate')) {
    return previewDelegate(renderer, summariseDelegate(renderer, value, holder), depth);
  }
  const component = renderer.idOfComponent(value);
  if (component !== undefined) return { kind: 'component', text: type.name, component, expandable: true };

  const collection = collectionOf(mono, value);
  if (type.id === TYPES.fieldIdentifier) {
    const model = mono.get(value, FIELD_IDENTIFIER.model);
    return {
      ...previewObject(renderer, value, depth),
      field: mono.text(value, FIELD_IDENTIFIER.name) ?? undefined,
      modelTypes: model.at
        ? mono.types.lineage(model.type).map(({ rawName }) => rawName.replace(/`.*/, ''))
        : undefined,
    };
  }
  if (!collection) return previewObject(renderer, value, depth);
  const { element, rank = 1 } = type;
  const text =
    element && rank > 1
      ? arrayName(element, rank, arrayLengths(mono, value).join(', '))
      : `${type.name} (${collection.count})`;
  return { kind: 'collection', text, expandable: collection.count ? true : undefined };
}

function previewWithType(renderer: Renderer, value: Value, holder: Value | undefined, depth: number): Preview {
  const found = describe(renderer, unwrapNullable(renderer.mono, value), holder, depth);
  const { kind, text, expandable, component, method, captures, field, modelTypes } = found;
  return { kind, text, type: value.type.name, expandable, component, method, captures, field, modelTypes };
}

/** Looks for a preview that has been made before. They are shared, and must never be changed. */
function knownOrNew(renderer: Renderer, value: Value, holder: Value | undefined): Preview {
  const { type, at } = value;
  const bits = plainBits(renderer.mono, value);
  // A struct that is held inline has the address of whatever begins there.
  if (bits === undefined && type.isValueType) return previewWithType(renderer, value, holder, 0);
  if (bits !== undefined) type.previews ??= new Map();
  const known = (bits !== undefined && type.previews) || renderer.previews;
  let found = known.get(bits ?? at);
  if (found) return found;
  found = previewWithType(renderer, value, holder, 0);
  if (bits !== undefined && known.size >= MOST_BY_TYPE) known.clear();
  // Who wrote a lambda can depend on who holds it.
  if (found.kind !== 'delegate') known.set(bits ?? at, found);
  return found;
}

/**
 * One line for a value. `holder` is the state of the component in which it was found. A value that cannot be read is
 * reported as unknown, so that one odd object does not end the capture.
 */
export function preview(renderer: Renderer, read: () => Value, holder?: Value): Preview {
  try {
    return knownOrNew(renderer, read(), holder);
  } catch (error) {
    return unknownPreview(`not readable: ${messageOf(error)}`);
  }
}
