import { cached } from '../../../common/cached.ts';
import type { Image } from './image.ts';
import { TABLE } from './tables.ts';

const METHOD_RVA = 0;
/** The size, then version 2.5. */
const CLI_HEADER = [0x48, 0, 0, 0, 2, 0, 5, 0];
const CLI_METADATA_RVA = 8;

/** The IL instructions that the hook tells apart. The short forms of `ldarg` and `ldc.i4` are given as the long ones. */
export const OP = {
  nop: 0x00,
  ldarg: 0x0e,
  ldcI4: 0x20,
  pop: 0x26,
  call: 0x28,
  ret: 0x2a,
  brShort: 0x2b,
  br: 0x38,
  /** All from `brShort` up to this one are branches. */
  switch: 0x45,
  add: 0x58,
  sub: 0x59,
  callvirt: 0x6f,
  ldstr: 0x72,
  ldfld: 0x7b,
  stfld: 0x7d,
} as const;

const PREFIX = 0xfe00;

/** Ranges of opcodes, with the size of their operand. All others have none. */
const OPERANDS: [first: number, last: number, size: number][] = [
  [0x0e, 0x13, 1],
  [0x1f, 0x1f, 1],
  [0x20, 0x20, 4],
  [0x21, 0x21, 8],
  [0x22, 0x22, 4],
  [0x23, 0x23, 8],
  [0x27, 0x29, 4],
  [0x2b, 0x37, 1],
  [0x38, OP.switch, 4],
  [0x6f, 0x75, 4],
  [0x79, 0x81, 4],
  [0x7a, 0x7a, 0],
  [0x8c, 0x8d, 4],
  [0x8f, 0x8f, 4],
  [0xa3, 0xa5, 4],
  [0xc2, 0xc2, 4],
  [0xc6, 0xc6, 4],
  [0xd0, 0xd0, 4],
  [0xdd, 0xdd, 4],
  [0xde, 0xde, 1],
  [0xfe06, 0xfe07, 4],
  [0xfe09, 0xfe0e, 2],
  [0xfe12, 0xfe12, 1],
  [0xfe15, 0xfe16, 4],
  [0xfe19, 0xfe19, 1],
  [0xfe1c, 0xfe1c, 4],
];

export interface Instruction {
  op: number;
  operand: number;
}

const bases = /* @__PURE__ */ new Map<Image, number | null>();
const sizes = /* @__PURE__ */ new Map<number, number>();

const operandSize = (op: number): number =>
  cached(sizes, op, () => OPERANDS.findLast(([first, last]) => op >= first && op <= last)?.[2] ?? 0);

/** The header, the method bodies and the metadata share one section, so one address relates all their RVAs. */
function baseOf(image: Image): number | null {
  return cached(bases, image, () => {
    const header = image.heap.findBefore(image.root, CLI_HEADER);
    return header === undefined ? null : image.root - image.heap.u32(header + CLI_METADATA_RVA);
  });
}

/** Where a method's IL lies. Undefined for a method with no body. */
export function bodyOf(image: Image, method: number): { start: number; end: number } | undefined {
  const { heap } = image;
  const rva = image.tables.cell(TABLE.method, method, METHOD_RVA);
  const base = baseOf(image);
  if (!rva || base === null) return undefined;
  const body = base + rva;
  const isTiny = (heap.u8(body) & 3) === 2;
  const start = body + (isTiny ? 1 : 12);
  return { start, end: start + (isTiny ? heap.u8(body) >> 2 : heap.u32(body + 4)) };
}

function inLongForm(op: number, operand: number): Instruction {
  if (op >= 0x02 && op <= 0x05) return { op: OP.ldarg, operand: op - 0x02 };
  if (op >= 0x15 && op <= 0x1e) return { op: OP.ldcI4, operand: op - 0x16 };
  return { op: op === 0x1f ? OP.ldcI4 : op, operand };
}

export function instructionsOf(image: Image, method: number): Instruction[] {
  const { view } = image.heap;
  const { start = 0, end = 0 } = bodyOf(image, method) ?? {};
  const instructions: Instruction[] = [];
  for (let at = start; at < end;) {
    let op = view.getUint8(at++);
    if (op === PREFIX >> 8) op = PREFIX | view.getUint8(at++);
    const size = operandSize(op);
    const operand = size === 4 ? view.getInt32(at, true) : view.getInt8(at);
    at += op === OP.switch ? size + 4 * (operand >>> 0) : size;
    if (op !== OP.nop) instructions.push(inLongForm(op, operand));
  }
  return instructions;
}
