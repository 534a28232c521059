import { attributesOf, type Attribute } from './attributes.ts';
import type { Image } from './image.ts';
import type { TypeDefinition } from './images.ts';
import { bodyOf } from './method-body.ts';
import { TABLE } from './tables.ts';

const PROPERTY_MAP = { type: 0, list: 1 };
const SEMANTICS = { flags: 0, method: 1, owner: 2, getter: 2 };

/** `return this.field;` in hex, as release and debug builds compile it. The group is the field's token. */
const RETURNS_FIELD = /^(?:00)?027b(.{8})(?:0a2b0006)?2a$/;
const LONGEST_PLAIN_GETTER = 12;

export interface Property {
  name: string;
  attributes: Attribute[];
  row: number;
}

export function propertiesOf({ image, row: typeRow }: TypeDefinition): Property[] {
  const { tables } = image;
  for (let map = 1; map <= tables.count(TABLE.propertyMap); map++) {
    if (tables.cell(TABLE.propertyMap, map, PROPERTY_MAP.type) !== typeRow) continue;
    return tables.listRows(TABLE.propertyMap, map, PROPERTY_MAP.list).map((row) => ({
      name: image.name(TABLE.property, row),
      attributes: attributesOf(image, { table: TABLE.property, row }),
      row,
    }));
  }
  return [];
}

/** The field that a property's getter returns, when it does nothing else. The getter is read, never run. */
export function fieldBehind(image: Image, property: Property): string | undefined {
  const { tables, heap } = image;
  const getter = tables
    .ownedBy(TABLE.semantics, SEMANTICS.owner, { table: TABLE.property, row: property.row })
    .find((row) => tables.cell(TABLE.semantics, row, SEMANTICS.flags) === SEMANTICS.getter);
  const body = getter && bodyOf(image, tables.cell(TABLE.semantics, getter, SEMANTICS.method));
  if (!body) return undefined;

  const { start, end } = body;
  const size = end - start;
  if (size > LONGEST_PLAIN_GETTER) return undefined;
  const code = Array.from(heap.bytes.subarray(start, start + size), (byte) => byte.toString(16).padStart(2, '0'));
  if (!RETURNS_FIELD.test(code.join(''))) return undefined;
  const token = heap.u32(start + code.indexOf('7b') + 1);
  return image.name(token >>> 24, token & 0xffffff);
}
