import * as v from 'valibot';

export type Test = (value: unknown) => boolean;

/** The members of a Valibot schema that are read here. */
interface Schema {
  type: string;
  pipe?: { type: string; requirement?: unknown }[];
  entries?: Record<string, Schema>;
  options?: unknown[];
  key?: string | Schema;
  wrapped?: Schema;
  item?: Schema;
  literal?: unknown;
}

function objectTest(entries: Record<string, Schema>): Test {
  const members = new Map(
    Object.entries(entries).map(([name, each]) => [name, { test: compile(each), isNeeded: each.type !== 'optional' }]),
  );
  const needed = [...members.values()].filter(({ isNeeded }) => isNeeded).length;
  return (value) => {
    if (typeof value !== 'object' || !value || Array.isArray(value)) return false;
    let found = 0;
    for (const name in value) {
      const member = members.get(name);
      if (!member?.test((value as Record<string, unknown>)[name])) return false;
      if (member.isNeeded) found++;
    }
    return found === needed;
  };
}

function numberTest(steps: NonNullable<Schema['pipe']>): Test | undefined {
  const kinds = steps.map(({ type }) => type);
  if (!kinds.every((kind) => /^(number|integer|safe_integer|finite|min_value)$/.test(kind))) return undefined;
  const minimums = steps.filter(({ type }) => type === 'min_value').map(({ requirement }) => Number(requirement));
  const least = Math.max(-Infinity, ...minimums);
  const fits = kinds.some((kind) => kind.endsWith('integer')) ? Number.isSafeInteger : Number.isFinite;
  return (value) => fits(value) && (value as number) >= least;
}

/** The member `key` says which of the options a value must fit. */
function variantTest(key: string, options: Schema[]): Test {
  const tests = new Map(options.map((option) => [option.entries?.[key]?.literal, compile(option)]));
  return (value) => {
    const tag = (value as Record<string, unknown> | null)?.[key];
    const test = tests.get(tag);
    return !!test && test(value);
  };
}

/** For the schemas that have no quick test. */
function valibotTest(schema: Schema): Test {
  return (value) => {
    const { success, output } = v.safeParse(schema as unknown as v.GenericSchema, value);
    return success && (output === value || JSON.stringify(output) === JSON.stringify(value));
  };
}

function compile(schema: Schema): Test {
  const { type, pipe, entries, options = [], key, wrapped, item, literal } = schema;
  if (pipe) {
    const quickTest = type === 'number' ? numberTest(pipe) : undefined;
    return quickTest ?? valibotTest(schema);
  }
  if (type === 'string' || type === 'boolean') return (value) => typeof value === type;
  if (type === 'literal') return (value) => value === literal;
  if (type === 'picklist') return (value) => options.includes(value);
  if (type === 'object' && entries) return objectTest(entries);
  if (type === 'array' && item) {
    const test = compile(item);
    return (value) => Array.isArray(value) && value.every(test);
  }
  if ((type === 'optional' || type === 'nullable') && wrapped) {
    const test = compile(wrapped);
    return type === 'optional' ? test : (value) => value === null || test(value);
  }
  if (type === 'variant' && typeof key === 'string') return variantTest(key, options as Schema[]);
  return valibotTest(schema);
}

/**
 * Whether parsed JSON fits a schema and has nothing else in it. Valibot copies all that it checks, which takes several
 * times as long as parsing. So this goes first, and Valibot has the last word on whatever this does not pass.
 */
export const exactTest = (schema: v.GenericSchema): Test => compile(schema);
