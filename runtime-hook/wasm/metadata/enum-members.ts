import { attributesOf } from './attributes.ts';
import type { TypeDefinition } from './images.ts';
import { TABLE } from './tables.ts';

const CONSTANT = { owner: 1, value: 2 };

export interface EnumDefinition {
  isFlags: boolean;
  /** In the order of the source, each with its bits as an unsigned number. */
  members: { name: string; bits: bigint }[];
}

export function readEnum({ image, row }: TypeDefinition): EnumDefinition {
  return {
    isFlags: attributesOf(image, { table: TABLE.typeDef, row }).some(({ type }) => type === 'FlagsAttribute'),
    members: image.fieldRows(row).flatMap((field) =>
      image.tables.ownedBy(TABLE.constant, CONSTANT.owner, { table: TABLE.field, row: field }).map((constant) => {
        const { start, end } = image.blob(TABLE.constant, constant, CONSTANT.value);
        return { name: image.name(TABLE.field, field), bits: image.heap.bigInt(start, Math.min(end - start, 8)) };
      }),
    ),
  };
}
