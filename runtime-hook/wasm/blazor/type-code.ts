// Reads from a component's IL which tags it writes. dotnet/Core/Sources/TypeCodeReader.cs does the same on a server.
import { cached } from '../../../common/cached.ts';
import type { BuilderCall, Counter, MethodCode } from '../../../protocol/code.ts';
import { isDebugBuild } from '../metadata/attributes.ts';
import type { Image } from '../metadata/image.ts';
import type { TypeDefinition } from '../metadata/images.ts';
import { instructionsOf, OP, type Instruction } from '../metadata/method-body.ts';
import { TABLE } from '../metadata/tables.ts';
import { calleeOf, nestedTypes, rowOf, type Callee } from '../metadata/tokens.ts';
import type { Mono } from '../mono/mono.ts';
import { isGenerated } from '../mono/type-names.ts';
import type { ManagedType } from '../mono/types.ts';
import { lifecycleCode } from './member-uses.ts';
import { RAZOR, TYPES } from './names.ts';

const METHOD_FLAGS = { column: 2, static: 0x10 };
const ENDS_A_BRANCH: number[] = [OP.br, OP.brShort, OP.pop];

const KINDS: Record<string, BuilderCall['kind'] | undefined> = {
  OpenElement: 'element',
  OpenComponent: 'component',
  AddMarkupContent: 'markup',
  AddContent: 'content',
  OpenRegion: 'content',
};

interface ScannedMethod {
  id: number;
  calls: BuilderCall[];
  /** By field token, the number of calls that come before the field is counted up or down. */
  counted: Map<number, number>;
  fieldsRead: Set<number>;
  sets?: MethodCode['sets'];
  raises?: MethodCode['raises'];
}

const calleeIn = (image: Image, instruction: Instruction | undefined): Callee | undefined =>
  instruction?.op === OP.call || instruction?.op === OP.callvirt ? calleeOf(image, instruction.operand) : undefined;

/** The argument that something is closed on, or else the method's first. */
function builderArgument(image: Image, method: number, instructions: Instruction[]): number {
  const closedOn = instructions.find(({ op }, index) => {
    const next = op === OP.ldarg ? calleeIn(image, instructions[index + 1]) : undefined;
    return next?.type === RAZOR.builder && next.name.startsWith('Close');
  });
  const isStatic = image.tables.cell(TABLE.method, method, METHOD_FLAGS.column) & METHOD_FLAGS.static;
  return closedOn?.operand ?? (isStatic ? 0 : 1);
}

/** The token of the text that a call is given last, unless that is one branch of a choice. */
function literalBefore(instructions: Instruction[], index: number): number | undefined {
  const last = instructions[index - 1];
  const isBranch = ENDS_A_BRANCH.includes(instructions[index - 2]?.op ?? OP.nop);
  return last?.op === OP.ldstr && !isBranch ? last.operand : undefined;
}

function nodeAddedBy(image: Image, callee: Callee, literal: number | undefined): BuilderCall | undefined {
  const inferred = callee.type === RAZOR.inference ? RAZOR.inferredTag.exec(callee.name)?.[1] : undefined;
  if (inferred) return { kind: 'component', name: inferred };
  const kind = callee.type === RAZOR.builder ? KINDS[callee.name] : undefined;
  if (kind === 'component') return { kind, name: callee.firstArgument };
  if (kind === 'element' && literal) return { kind, name: image.literal(literal) };
  return kind && { kind };
}

/** Each call on the builder begins by loading the builder, and then its sequence number. */
function scan(image: Image, id: number): ScannedMethod {
  const instructions = instructionsOf(image, id);
  const builder = builderArgument(image, id, instructions);
  const scanned: ScannedMethod = { id, calls: [], counted: new Map(), fieldsRead: new Set() };
  const callees: Callee[] = [];
  let sequence: number | undefined;
  instructions.forEach((instruction, index) => {
    const { op, operand } = instruction;
    const previous = instructions[index - 1];
    if (previous?.op === OP.ldarg && previous.operand === builder) sequence = op === OP.ldcI4 ? operand : undefined;
    if (op === OP.ldfld) scanned.fieldsRead.add(operand);
    if (op === OP.stfld && (previous?.op === OP.add || previous?.op === OP.sub))
      scanned.counted.set(operand, scanned.calls.length);
    const callee = calleeIn(image, instruction);
    if (!callee) return;
    callees.push(callee);
    const call = nodeAddedBy(image, callee, literalBefore(instructions, index));
    if (call) scanned.calls.push({ ...call, sequence });
    if (call || callee.type === RAZOR.builder) sequence = undefined;
  });

  const method = image.name(TABLE.method, id);
  const property = /^set_(.+)/.exec(method)?.[1];
  if (property && callees.some(({ type, name }) => type === 'EventCallback' && name === 'InvokeAsync'))
    scanned.raises = { property };
  const last = callees.pop();
  const onlySets = last?.name.startsWith('set_') && callees.every(({ name }) => name.startsWith('get_'));
  if (last && onlySets && isGenerated(method))
    scanned.sets = { type: last.type, member: last.name.slice('set_'.length) };
  return scanned;
}

function countersRead(image: Image, lambda: ScannedMethod, builders: ScannedMethod[]): Counter[] {
  return builders.flatMap(({ counted, calls }) =>
    [...counted].flatMap(([field, position]) => {
      if (!lambda.fieldsRead.has(field) || lambda.counted.has(field)) return [];
      const { table, row } = rowOf(field);
      return { name: image.name(table, row), before: calls[position]?.sequence };
    }),
  );
}

function methodsOf({ image, row }: TypeDefinition): MethodCode[] {
  const scanAll = (type: number): ScannedMethod[] => image.methodRows(type).map((method) => scan(image, method));
  const closures = nestedTypes(image, row).filter((type) => image.name(TABLE.typeDef, type).startsWith('<>c'));
  const inClosures = new Set(closures.flatMap(scanAll));
  const all = [...scanAll(row), ...inClosures];
  const ownFields = new Set(image.fieldRows(row).map((field) => image.name(TABLE.field, field)));
  const builders = all.filter(({ calls }) => calls.length);
  return all.flatMap((method) => {
    const { id, calls, sets, raises } = method;
    const read = inClosures.has(method) ? countersRead(image, method, builders) : [];
    const counters = read.filter(({ name }) => !ownFields.has(name));
    if (!calls.length && !counters.length && !sets && !raises) return [];
    return {
      id,
      calls: calls.length ? calls : undefined,
      counters: counters.length ? counters : undefined,
      sets,
      raises,
    };
  });
}

const byClass = /* @__PURE__ */ new Map<number, MethodCode[]>();

/** Code that cannot be read, as after AOT has stripped it, only leaves authors unknown. */
export function readTypeCode(mono: Mono, type: ManagedType): MethodCode[] {
  return mono.types.lineage(type).flatMap(({ id, definition, openClass }) => {
    if (!definition || id === TYPES.componentBase || id === 'System.Object') return [];
    const methods = cached(byClass, openClass, () => {
      try {
        return [...methodsOf(definition), ...lifecycleCode(definition)];
      } catch {
        return [];
      }
    });
    const { assembly } = definition.image;
    const isOfLibrary = definition.image !== type.definition?.image && !isDebugBuild(definition.image);
    return isOfLibrary ? methods.map((code) => ({ ...code, assembly })) : methods;
  });
}
