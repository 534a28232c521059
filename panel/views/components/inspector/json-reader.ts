import type { ValuePath } from '../../../../protocol/channel.ts';
import type { ComponentValues } from '../../../../protocol/components.ts';
import type { Answer } from '../../../../protocol/messages.ts';
import type { Member, Preview } from '../../../../protocol/values.ts';
import { nameOf, type Component } from '../../../../recording/model.ts';

const DEEPEST = 5;
const MOST_READS = 200;

type Read = (path: ValuePath, start: number) => Promise<Answer>;

const ESCAPES: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t', 0: '\0' };

const unquoted = (text: string): string =>
  text
    .slice(1, -1)
    .replace(/\\(u[\da-f]{4}|.)/gi, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );

/** A number that JSON cannot hold exactly stays text, and so does all that is not read further. */
function plain({ kind, text, expandable }: Preview): unknown {
  if (kind === 'null') return null;
  if (kind === 'boolean') return text === 'true';
  if (kind === 'number')
    return Number.isFinite(Number(text)) && text.replace(/E.*|\D/g, '').length < 16 ? Number(text) : text;
  if (kind === 'collection' && !expandable) return [];
  return kind === 'string' && !expandable ? unquoted(text) : text;
}

/** Reads values from the running app, as deep and as many as a person would wait for. Without `read` it has only previews. */
export class JsonReader {
  private left = MOST_READS;

  constructor(private readonly read: Read | undefined) {}

  async value(path: ValuePath, value: Preview): Promise<unknown> {
    if (!this.read || !value.expandable || value.cycle || value.kind === 'component' || path.length - 2 >= DEEPEST)
      return plain(value);
    const members: Member[] = [];
    let total = 1;
    while (members.length < total && this.left-- > 0) {
      const { expansion } = await this.read(path, members.length);
      if (!expansion?.members.length) break;
      members.push(...expansion.members);
      total = expansion.total;
    }
    if (!members.length) return plain(value);
    const entries: [string, unknown][] = [];
    for (const [index, member] of members.entries())
      entries.push([member.name, await this.value([...path, index], member.value)]);
    const rest = members.length < total ? [`… ${total - members.length} more`] : [];
    const values = [...entries.map(([, each]) => each), ...rest];
    if (value.kind === 'string') return values.join('');
    if (entries.every(([name], index) => name === `[${index}]`)) return values;
    return Object.fromEntries([
      ...entries.map(([name, each]) => [name.replace(/^\["?|"?\]$/g, ''), each]),
      ...rest.map((note) => [note, null]),
    ]) as unknown;
  }

  async component(component: Component, values: ComponentValues | undefined): Promise<object> {
    const part = async (name: ValuePath[0], members: readonly Member[] | undefined): Promise<object | undefined> => {
      const entries: [string, unknown][] = [];
      for (const member of members ?? [])
        entries.push([
          member.name,
          member.injected ? member.value.text : await this.value([name, member.name], member.value),
        ]);
      return members && Object.fromEntries(entries);
    };
    return {
      type: nameOf(component),
      id: component.id,
      key: component.info.key,
      parameters: await part('parameters', values?.parameters),
      cascades: await part(
        'cascades',
        values?.cascades?.map(({ property, value }) => ({ name: property, value })),
      ),
      fields: await part('fields', values?.fields),
    };
  }
}
