import type { Heap } from '../mono/heap.ts';

/** The ECMA-335 metadata tables that the hook reads. */
export const TABLE = {
  module: 0x00,
  typeRef: 0x01,
  typeDef: 0x02,
  field: 0x04,
  method: 0x06,
  parameter: 0x08,
  memberRef: 0x0a,
  constant: 0x0b,
  attribute: 0x0c,
  propertyMap: 0x15,
  property: 0x17,
  semantics: 0x18,
  typeSpec: 0x1b,
  nestedClass: 0x29,
  methodSpec: 0x2b,
} as const;

/** A column: a width in bytes, a heap, or the tables that it indexes (-1 for a tag that is unused). */
type Column = 2 | 4 | 'string' | 'guid' | 'blob' | number[];

export const TYPE_DEF_OR_REF = [2, 1, 27];
const METHOD_DEF_OR_REF = [6, 10];
const IMPLEMENTATION = [38, 35, 39];
const HAS_ATTRIBUTE = [6, 4, 1, 2, 8, 9, 10, 0, 14, 23, 20, 17, 26, 27, 32, 35, 38, 39, 40, 42, 44, 43];

/** Rows have no marker, so every table before the last one read must be measured. */
const COLUMNS: Column[][] = [
  [2, 'string', 'guid', 'guid', 'guid'], // Module
  [[0, 26, 35, 1], 'string', 'string'], // TypeRef
  [4, 'string', 'string', TYPE_DEF_OR_REF, [4], [6]], // TypeDef
  [[4]], // FieldPtr
  [2, 'string', 'blob'], // Field
  [[6]], // MethodPtr
  [4, 2, 2, 'string', 'blob', [8]], // MethodDef
  [[8]], // ParamPtr
  [2, 2, 'string'], // Param
  [[2], TYPE_DEF_OR_REF], // InterfaceImpl
  [[2, 1, 26, 6, 27], 'string', 'blob'], // MemberRef
  [2, [4, 8, 23], 'blob'], // Constant
  [HAS_ATTRIBUTE, [-1, -1, 6, 10, -1], 'blob'], // CustomAttribute
  [[4, 8], 'blob'], // FieldMarshal
  [2, [2, 6, 32], 'blob'], // DeclSecurity
  [2, 4, [2]], // ClassLayout
  [4, [4]], // FieldLayout
  ['blob'], // StandAloneSig
  [[2], [20]], // EventMap
  [[20]], // EventPtr
  [2, 'string', TYPE_DEF_OR_REF], // Event
  [[2], [23]], // PropertyMap
  [[23]], // PropertyPtr
  [2, 'string', 'blob'], // Property
  [2, [6], [20, 23]], // MethodSemantics
  [[2], METHOD_DEF_OR_REF, METHOD_DEF_OR_REF], // MethodImpl
  ['string'], // ModuleRef
  ['blob'], // TypeSpec
  [2, [4, 6], 'string', [26]], // ImplMap
  [4, [4]], // FieldRVA
  [4, 4], // EncLog
  [4], // EncMap
  [4, 4, 4, 4, 'blob', 'string', 'string'], // Assembly
  [4], // AssemblyProcessor
  [4, 4, 4], // AssemblyOS
  [4, 4, 4, 'blob', 'string', 'string', 'blob'], // AssemblyRef
  [4, [35]], // AssemblyRefProcessor
  [4, 4, 4, [35]], // AssemblyRefOS
  [4, 'string', 'blob'], // File
  [4, 4, 'string', 'string', IMPLEMENTATION], // ExportedType
  [4, 4, 'string', IMPLEMENTATION], // ManifestResource
  [[2], [2]], // NestedClass
  [2, 2, [2, 6], 'string'], // GenericParam
  [METHOD_DEF_OR_REF, 'blob'], // MethodSpec
];

/** Four times the fields or methods that .NET allows a type. */
const LONGEST_LIST = 1 << 18;

/** A row of some table. */
export interface RowRef {
  table: number;
  row: number;
}

const tagBits = (targets: number[]): number => Math.ceil(Math.log2(targets.length));

/** The table stream of an assembly that the runtime has loaded. Rows count from 1. */
export class Tables {
  private readonly counts: number[] = [];
  private readonly shapes: { start: number; rowSize: number; offsets: number[]; widths: number[] }[];

  constructor(
    private readonly heap: Heap,
    stream: number,
  ) {
    const wideHeaps = heap.u8(stream + 6);
    let position = stream + 24;
    for (let table = 0; table < 64; table++) {
      const present = heap.u8(stream + 8 + (table >> 3)) & (1 << (table & 7));
      this.counts.push(present ? heap.u32(position) : 0);
      if (present) position += 4;
    }
    const widthOf = (column: Column): number => {
      if (typeof column === 'number') return column;
      if (typeof column === 'string') return wideHeaps & { string: 1, guid: 2, blob: 4 }[column] ? 4 : 2;
      return column.some((table) => this.count(table) >= 1 << (16 - tagBits(column))) ? 4 : 2;
    };
    this.shapes = COLUMNS.map((columns, table) => {
      const widths = columns.map(widthOf);
      let rowSize = 0;
      const offsets: number[] = [];
      for (const width of widths) {
        offsets.push(rowSize);
        rowSize += width;
      }
      const start = position;
      position += rowSize * this.count(table);
      return { start, rowSize, offsets, widths };
    });
    if (position > heap.bytes.length) throw new RangeError('the metadata tables run past the heap');
  }

  count(table: number): number {
    return this.counts[table] ?? 0;
  }

  cell(table: number, row: number, column: number): number {
    const shape = this.shapes[table];
    if (!shape || row < 1 || row > this.count(table)) throw new RangeError(`table ${table} has no row ${row}`);
    const address = shape.start + (row - 1) * shape.rowSize + (shape.offsets[column] ?? 0);
    return shape.widths[column] === 4 ? this.heap.u32(address) : this.heap.u16(address);
  }

  /** The row that an index column points to. */
  follow(table: number, row: number, column: number): RowRef {
    const targets = targetsOf(table, column);
    const bits = tagBits(targets);
    const cell = this.cell(table, row, column);
    return { table: targets[cell & ((1 << bits) - 1)] ?? -1, row: cell >>> bits };
  }

  /** The rows that a list column owns: from its own index up to that of the next row. */
  listRows(table: number, row: number, column: number): number[] {
    const { table: target, row: first } = this.follow(table, row, column);
    const limit = this.count(target) + 1;
    const end = row < this.count(table) ? Math.min(this.cell(table, row + 1, column), limit) : limit;
    if (end - first > LONGEST_LIST) throw new RangeError(`a row of table ${table} claims ${end - first} members`);
    return Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);
  }

  /** The first row whose cell is at least `value`, in a table sorted by that column. */
  lowerBound(table: number, column: number, value: number): number {
    let low = 1;
    let high = this.count(table) + 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.cell(table, middle, column) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The rows that point to `owner`, in a table sorted by that column. */
  ownedBy(table: number, column: number, owner: RowRef): number[] {
    const targets = targetsOf(table, column);
    const coded = (owner.row << tagBits(targets)) | targets.indexOf(owner.table);
    const rows: number[] = [];
    let row = this.lowerBound(table, column, coded);
    for (; row <= this.count(table) && this.cell(table, row, column) === coded; row++) rows.push(row);
    return rows;
  }
}

const targetsOf = (table: number, column: number): number[] => COLUMNS[table]?.[column] as number[];
