import type { Heap } from '../mono/heap.ts';
import { TABLE, Tables } from './tables.ts';

interface Stream {
  start: number;
  end: number;
}

/** The column that holds each table's name. */
const NAME_COLUMN: Record<number, number | undefined> = {
  [TABLE.module]: 1,
  [TABLE.typeRef]: 1,
  [TABLE.typeDef]: 1,
  [TABLE.field]: 1,
  [TABLE.method]: 3,
  [TABLE.parameter]: 2,
  [TABLE.memberRef]: 1,
  [TABLE.property]: 1,
};
const FIELD_LIST = 4;
const METHOD_LIST = 5;
const PARAMETER_LIST = 5;
const MOST_STREAMS = 16;

/** The metadata of one loaded assembly. */
export class Image {
  private assemblyName: string | undefined;

  private constructor(
    readonly heap: Heap,
    readonly root: number,
    readonly tables: Tables,
    private readonly strings: Stream,
    private readonly blobs: Stream,
    private readonly literals: Stream | undefined,
  ) {}

  /** Undefined for anything but an ordinary assembly, such as a hot reload's delta. */
  static open(heap: Heap, root: number): Image | undefined {
    const streams = new Map<string, Stream>();
    let position = root + 16 + heap.u32(root + 12) + 4;
    for (let left = Math.min(heap.u16(position - 2), MOST_STREAMS); left > 0; left--) {
      const start = root + heap.u32(position);
      const name = heap.cString(position + 8);
      streams.set(name, { start, end: start + heap.u32(position + 4) });
      position += 8 + ((name.length + 4) & ~3);
    }
    const tables = streams.get('#~');
    const strings = streams.get('#Strings');
    const blobs = streams.get('#Blob');
    if (!tables || !strings || !blobs) return undefined;
    return new Image(heap, root, new Tables(heap, tables.start), strings, blobs, streams.get('#US'));
  }

  get assembly(): string {
    this.assemblyName ??= this.name(TABLE.module, 1).replace(/\.(dll|exe)$/, '');
    return this.assemblyName;
  }

  holdsString(pointer: number): boolean {
    return pointer >= this.strings.start && pointer < this.strings.end;
  }

  namesType(row: number, namePointer: number): boolean {
    return row >= 1 && row <= this.tables.count(TABLE.typeDef) && this.namePointer(TABLE.typeDef, row) === namePointer;
  }

  name(table: number, row: number): string {
    return this.heap.cString(this.namePointer(table, row));
  }

  fieldRows(typeRow: number): number[] {
    return this.tables.listRows(TABLE.typeDef, typeRow, FIELD_LIST);
  }

  methodRows(typeRow: number): number[] {
    return this.tables.listRows(TABLE.typeDef, typeRow, METHOD_LIST);
  }

  /** The text behind an `ldstr`, of which only ASCII is read truly. */
  literal(token: number): string {
    const { start, end } = this.sizedAt((this.literals?.start ?? 0) + (token & 0xffffff));
    return this.heap.utf8(start, end - start - 1).replaceAll('\0', '');
  }

  /** The name of a method's first parameter: empty when it has none, undefined when the type has no such method. */
  firstParameter(typeRow: number, method: string): string | undefined {
    const row = this.methodRows(typeRow).find((each) => this.name(TABLE.method, each) === method);
    if (!row) return undefined;
    const [parameter] = this.tables.listRows(TABLE.method, row, PARAMETER_LIST);
    return parameter ? this.name(TABLE.parameter, parameter) : '';
  }

  blob(table: number, row: number, column: number): Stream {
    return this.sizedAt(this.blobs.start + this.tables.cell(table, row, column));
  }

  /** The bytes that follow a compressed length. */
  sizedAt(address: number): Stream {
    const { view } = this.heap;
    const first = view.getUint8(address);
    if (first < 0x80) return { start: address + 1, end: address + 1 + first };
    if (first < 0xc0) return { start: address + 2, end: address + 2 + (view.getUint16(address) & 0x3fff) };
    return { start: address + 4, end: address + 4 + (view.getUint32(address) & 0x1fffffff) };
  }

  private namePointer(table: number, row: number): number {
    return this.strings.start + this.tables.cell(table, row, NAME_COLUMN[table] ?? 0);
  }
}
