import { CODE } from '../mono/mono-offsets.ts';
import type { Image } from './image.ts';
import { TABLE, type RowRef } from './tables.ts';
import { declaringType } from './tokens.ts';

const ATTRIBUTE = { owner: 0, constructor: 1, value: 2 };
const NAMED_PROPERTY = 0x54;
const NULL_STRING = 0xff;
const ASSEMBLY = { table: 0x20, row: 1 };
const DISABLE_OPTIMIZATIONS = 0x100;

export interface Attribute {
  /** The attribute's class, without its namespace. */
  type: string;
  row: number;
}

export function attributesOf(image: Image, owner: RowRef): Attribute[] {
  return image.tables.ownedBy(TABLE.attribute, ATTRIBUTE.owner, owner).map((row) => {
    const constructor = image.tables.follow(TABLE.attribute, row, ATTRIBUTE.constructor);
    const { table, row: typeRow } = declaringType(image, constructor);
    const hasName = table === TABLE.typeRef || table === TABLE.typeDef;
    return { type: hasName ? image.name(table, typeRow) : '', row };
  });
}

/**
 * A property set by name, as in `[CascadingParameter(Name = "x")]`. For attributes that have no other kind of
 * argument, and only strings and booleans among these.
 */
export function namedArgument(image: Image, attribute: Attribute, name: string): string | boolean | null {
  const { heap } = image;
  const text = ({ start, end }: { start: number; end: number }): string => heap.utf8(start, end - start);
  const blob = image.blob(TABLE.attribute, attribute.row, ATTRIBUTE.value);
  for (let position = blob.start + 4; position < blob.end && heap.u8(position) === NAMED_PROPERTY;) {
    const isBoolean = heap.u8(position + 1) === CODE.boolean;
    const key = image.sizedAt(position + 2);
    const first = heap.u8(key.end);
    const string = isBoolean || first === NULL_STRING ? undefined : image.sizedAt(key.end);
    if (text(key) === name) {
      if (isBoolean) return first !== 0;
      return string ? text(string) : null;
    }
    position = string?.end ?? key.end + 1;
  }
  return null;
}

/** Undefined when the assembly does not say, as after trimming. */
export function isDebugBuild(image: Image): boolean | undefined {
  const found = attributesOf(image, ASSEMBLY).find(({ type }) => type === 'DebuggableAttribute');
  if (!found) return undefined;
  const blob = image.blob(TABLE.attribute, found.row, ATTRIBUTE.value);
  const modes = image.heap.u32(blob.start + 2);
  return (modes & DISABLE_OPTIMIZATIONS) !== 0;
}
