import type { ManagedType } from './types.ts';

export type NamedType = Pick<ManagedType, 'id' | 'rawName' | 'args' | 'enclosing'>;

const TUPLE = 'System.ValueTuple`';
const TUPLE_WITH_REST = 8;

/** Closures, state machines and the like, whose names C# cannot spell. */
export const isGenerated = (rawName: string): boolean => rawName.startsWith('<');

function tupleItems({ args }: NamedType): ManagedType[] {
  const rest = args[TUPLE_WITH_REST - 1];
  return rest?.id.startsWith(TUPLE) ? [...args.slice(0, -1), ...tupleItems(rest)] : args;
}

const list = (types: ManagedType[]): string => types.map((type) => type.name).join(', ');

/** Metadata gives a nested type all the arguments of the types around it. C# writes each beside its own type. */
export function className(type: NamedType): string {
  const { id, args } = type;
  if (id === 'System.Decimal') return 'decimal';
  if (id === 'System.Nullable`1' && args.length) return `${list(args)}?`;
  if (id.startsWith(TUPLE) && args.length > 1) return `(${list(tupleItems(type))})`;
  if (id.includes('<>f__AnonymousType')) return 'anonymous';
  if (/^<>z__ReadOnly/.test(id) && args.length) return `IReadOnlyList<${list(args)}>`;

  const chain: string[] = [];
  for (let link: NamedType | undefined = type; link; link = link.enclosing) chain.unshift(link.rawName);
  let used = 0;
  return chain
    .map((rawName) => {
      const [name = '', digits] = rawName.split('`');
      const arity = Math.min(Number(digits) || 0, 64);
      if (!arity) return name;
      if (!args.length) return `${name}<${','.repeat(arity - 1)}>`;
      const own = args.slice(used, used + arity);
      used += arity;
      return `${name}<${list(own)}>`;
    })
    .join('.');
}

/** C# writes the outermost array's brackets first: an array of `int[,]` is `int[][,]`. */
export function arrayName(element: ManagedType, rank: number, inside = ','.repeat(rank - 1)): string {
  let innermost = element;
  while (innermost.element) innermost = innermost.element;
  return `${innermost.name}[${inside}]${element.name.slice(innermost.name.length)}`;
}

/** The name that the source gave to the storage of an auto-property, a captured parameter or an anonymous member. */
export const sourceName = (fieldName: string): string =>
  /^<(.+)>(k__BackingField|i__Field|P)$/.exec(fieldName)?.[1] ?? fieldName;

export const backingField = (property: string): string => `<${property}>k__BackingField`;
