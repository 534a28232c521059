// Sets the .NET part's records, as dotnet/Tests/RecordShapes.cs describes them, against Valibot schemas.

export interface RecordShapes {
  enums: Record<string, string>;
  variants: Record<string, Record<string, string>>;
  records: Record<string, Record<string, string>>;
}

/** The members of a Valibot schema that are read here. */
export interface Schema {
  type: string;
  pipe?: readonly { type: string }[];
  entries?: Record<string, Schema>;
  options?: readonly unknown[];
  wrapped?: Schema;
  item?: Schema;
  items?: readonly Schema[];
  value?: Schema;
  literal?: unknown;
}

interface Field {
  schema: Schema;
  isOptional: boolean;
  isNullable: boolean;
}

function fieldOf(schema: Schema): Field {
  if (schema.type === 'optional') return { ...fieldOf(schema.wrapped!), isOptional: true };
  if (schema.type === 'nullable') return { ...fieldOf(schema.wrapped!), isNullable: true };
  return { schema, isOptional: false, isNullable: false };
}

/** C# has one record for all the options of a frame or an edit. What any option lacks is optional there. */
function fieldsOf(schema: Schema): Map<string, Field> {
  const options = (schema.type === 'variant' ? schema.options! : [schema]) as Schema[];
  const names = new Set(options.flatMap(({ entries }) => Object.keys(entries!)));
  function merged(name: string): Field {
    const fields = options.flatMap(({ entries }) => entries![name] ?? []).map(fieldOf);
    const words = fields.map((field) => field.schema.literal).filter((word) => typeof word === 'string');
    return {
      schema: words.length ? { type: 'picklist', options: words } : fields[0]!.schema,
      isOptional: fields.length < options.length || fields.some(({ isOptional }) => isOptional),
      isNullable: fields.some(({ isNullable }) => isNullable),
    };
  }
  return new Map([...names].map((name) => [name, merged(name)]));
}

function plainTypeOf({ type, pipe, literal }: Schema): string {
  if (type === 'literal') return typeof literal;
  if (pipe?.some((step) => step.type.endsWith('integer'))) return 'integer';
  return type === 'union' ? 'any' : type;
}

class Comparison {
  readonly differences = new Set<string>();
  private readonly compared = new Map<Schema, Set<string>>();

  constructor(private readonly shapes: RecordShapes) {}

  type(place: string, type: string, schema: Schema): void {
    const { enums, variants, records } = this.shapes;
    const items = schema.items ?? (schema.item && [schema.item]);
    if (type.endsWith('[]') && items) for (const item of items) this.type(place, type.slice(0, -2), item);
    else if (type.startsWith('Map<') && schema.value) this.type(place, type.slice('Map<'.length, -1), schema.value);
    else if (enums[type] && schema.type === 'picklist') this.names(type, enums[type].split(' '), schema.options!);
    else if (variants[type] && schema.type === 'variant') this.variant(type, variants[type], schema);
    else if (records[type] && (schema.entries ?? schema.type === 'variant')) this.record(type, records[type], schema);
    else if (type !== plainTypeOf(schema)) this.differences.add(`${place}: ${type} against ${plainTypeOf(schema)}`);
  }

  private names(owner: string, inDotnet: unknown[], inSchema: readonly unknown[]): void {
    for (const name of inDotnet) if (!inSchema.includes(name)) this.differences.add(`${owner}.${name}: only in C#`);
    for (const name of inSchema) if (!inDotnet.includes(name)) this.differences.add(`${owner}.${name}: not in C#`);
  }

  private variant(name: string, records: Record<string, string>, schema: Schema): void {
    const options = new Map<unknown, Schema>();
    for (const { entries: { kind, ...entries } = {} } of schema.options as Schema[])
      options.set(kind?.literal, { type: 'object', entries });
    this.names(name, Object.keys(records), [...options.keys()]);
    for (const [kind, record] of Object.entries(records))
      if (options.has(kind)) this.type(`${name}.${kind}`, record, options.get(kind)!);
  }

  private record(name: string, properties: Record<string, string>, schema: Schema): void {
    const done = this.compared.get(schema) ?? new Set();
    if (done.has(name)) return;
    this.compared.set(schema, done.add(name));
    const fields = fieldsOf(schema);
    this.names(name, Object.keys(properties), [...fields.keys()]);
    for (const [property, written] of Object.entries(properties))
      if (fields.has(property)) this.field(`${name}.${property}`, written, fields.get(property)!);
  }

  private field(place: string, written: string, { schema, isOptional, isNullable }: Field): void {
    if (written.endsWith('?') !== isOptional)
      this.differences.add(`${place}: ${isOptional ? 'required' : 'optional'} only in C#`);
    if (written.includes('|null') !== isNullable)
      this.differences.add(`${place}: null ${isNullable ? 'not in' : 'only in'} C#`);
    this.type(place, written.replace('|null', '').replace('?', ''), schema);
  }
}

/** Each way in which the two sides differ, as a line. `roots` has the schema of each outermost C# type. */
export function recordDifferences(shapes: RecordShapes, roots: Record<string, Schema>): string[] {
  const comparison = new Comparison(shapes);
  for (const [name, schema] of Object.entries(roots)) comparison.type(name, name, schema);
  return [...comparison.differences].sort();
}
