import { Entry } from '../../protocol/messages.ts';

/** As much of a Valibot schema as says what it can hold. */
interface Schema {
  type: string;
  entries?: Record<string, Schema>;
  options?: (Schema | string)[];
  items?: Schema[];
  item?: Schema;
  wrapped?: Schema;
  value?: Schema;
  literal?: unknown;
}

/** What no sample can hold, so that a change to it leaves them fresh. Each is the beginning of a line of the list. */
const NOT_IN_SAMPLES = [
  'message(page).look',
  'message(note)',
  'message(pointed)',
  'message(query)',
  'message(answer).expansion',
];

const PLAIN_TYPES = ['string', 'number', 'boolean'];

/** The members of a variant are told apart by their first literal, so that their order does not matter. */
function tagOf({ entries = {} }: Schema): string {
  const tag = Object.values(entries).find(({ type }) => type === 'literal');
  return tag ? `(${String(tag.literal)})` : '';
}

function factsAt(path: string, schema: Schema): string[] {
  const { type, entries, options, items, item, wrapped, value, literal } = schema;
  const inner = wrapped ?? item ?? value;
  if (inner) return factsAt(wrapped ? path : `${path}[]`, inner);
  if (entries) return Object.entries(entries).flatMap(([name, each]) => factsAt(path ? `${path}.${name}` : name, each));
  if (items) return items.flatMap((each, index) => factsAt(`${path}[${index}]`, each));
  if (options)
    return options.flatMap((each) =>
      typeof each === 'object' ? factsAt(path + tagOf(each), each) : `${path} = ${each}`,
    );
  if (type === 'literal') return [`${path} = ${String(literal)}`];
  if (PLAIN_TYPES.includes(type)) return [`${path}: ${type}`];
  throw new Error(`The list of recorded facts cannot look into a schema of type ${type}, at ${path}.`);
}

/** Each field and each kind that a recording can hold, as in `message(unheard).text: string`. */
export function recordedFacts(schema: object = Entry): string[] {
  const facts = [...new Set(factsAt('', schema as Schema))];
  return facts.filter((fact) => !NOT_IN_SAMPLES.some((start) => fact.startsWith(start))).sort();
}
