import { cached } from '../../../common/cached.ts';
import { readEnum, type EnumDefinition } from '../metadata/enum-members.ts';
import type { ManagedType } from '../mono/types.ts';

const definitions = /* @__PURE__ */ new Map<ManagedType, EnumDefinition>();

/** The names that make up `bits`. Like `Enum.ToString`, it takes the largest flags first. */
function enumNames({ isFlags, members }: EnumDefinition, bits: bigint): string[] {
  const exact = members.find((member) => member.bits === bits);
  if (exact) return [exact.name];
  if (!isFlags) return [];
  const names: string[] = [];
  let rest = bits;
  for (const member of [...members].sort((a, b) => Number(b.bits - a.bits))) {
    if (!member.bits || (rest & member.bits) !== member.bits) continue;
    names.unshift(member.name);
    rest &= ~member.bits;
  }
  return rest ? [] : names;
}

/** `number` is how the value reads when it has no name. */
export function formatEnum(type: ManagedType, bits: bigint, number: string): string {
  const { definition } = type;
  const declared = definition && cached(definitions, type, () => readEnum(definition));
  const names = declared ? enumNames(declared, bits) : [];
  if (names.length) return names.map((name) => `${type.name}.${name}`).join(' | ');
  return `(${type.name})${number.startsWith('-') ? `(${number})` : number}`;
}
