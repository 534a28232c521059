/** The field holds nothing of the app's data: a number, a flag, or a name from its code. */
export const KEEP = Symbol('keep');
/** The field is never saved. */
export const DROP = Symbol('drop');

type Plain = string | number | boolean | null | undefined | readonly Plain[];

/** Only a plain value can be kept as it is. An object needs a table of its own, so that its new fields are seen too. */
type Treatment<Value, Owner> =
  | ((value: NonNullable<Value>, owner: Owner) => Value)
  | ([Value] extends [Plain] ? typeof KEEP : never)
  | (undefined extends Value ? typeof DROP : never);

/** What to do with each field. A field that is added to `Thing` does not compile until it stands here. */
export type FieldTable<Thing> = { [Name in keyof Required<Thing>]: Treatment<Thing[Name], Thing> };

/** A table for each member of a union, by the value of its field `Tag`. */
export type VariantTables<Union extends Record<Tag, string>, Tag extends string> = {
  [Name in Union[Tag]]: FieldTable<Extract<Union, Record<Tag, Name>>>;
};

type AnyTable = Record<string, symbol | ((value: unknown, owner: unknown) => unknown) | undefined>;

function copy<Thing extends object>(thing: Thing, table: AnyTable): Thing {
  const result: Partial<Thing> = {};
  for (const name in thing) {
    const treatment = table[name];
    const value = thing[name];
    if (treatment === KEEP || value === null) result[name] = value;
    else if (typeof treatment === 'function' && value !== undefined) result[name] = treatment(value, thing) as never;
  }
  return result as Thing;
}

export function byFields<Thing extends object>(table: NoInfer<FieldTable<Thing>>): (thing: Thing) => Thing {
  return (thing) => copy(thing, table as AnyTable);
}

export function byVariant<Union extends Record<Tag, string>, Tag extends string>(
  tag: Tag,
  tables: VariantTables<Union, Tag>,
): (thing: Union) => Union {
  return (thing) => copy(thing, tables[thing[tag]] as AnyTable);
}

export function each<Item>(treat: (item: Item) => Item): (items: Item[]) => Item[] {
  return (items) => items.map((item) => treat(item));
}
