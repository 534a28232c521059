import type { AttributeFrame } from '../../../protocol/frames.ts';
import type { Moment } from '../../../recording/history.ts';
import { markupAt } from '../../../recording/markup.ts';
import { nameOf, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { authorOfTag } from '../../components/authors.ts';
import { suppliedTo } from '../../components/parameters.ts';
import { fix, sentences, type Rule, type Sighting } from '../rule.ts';
import { stringIn, tagOf } from '../wording.ts';

const PATH = /^([A-Za-z_]\w*)((?:\.[A-Za-z_]\w*)*)$/;
/** Nobody writes such a word for a reader. */
const READS_AS_CODE = /[a-z][A-Z]|[_.]/;

/** As text or as a field's value. An id, a class or a property's name is rightly a word from the code. */
function isShown(text: string, child: Component, moment: Moment): boolean {
  const markup = markupAt(child, moment);
  return markup.replace(/<[^<>]*>/g, ' ').includes(text) || markup.includes(` value="${text}"`);
}

function sightingOf(
  child: Component,
  { name, value }: AttributeFrame,
  moment: Moment,
  batch?: RecordedBatch,
): Sighting | undefined {
  const text = (value && stringIn(value)) ?? '';
  const [, first, rest] = PATH.exec(text) ?? [];
  const repeatsName = text !== name && text.toLowerCase() === name.toLowerCase();
  if (!first || !(READS_AS_CODE.test(text) || repeatsName)) return undefined;
  const tag = authorOfTag(child);
  const { fields = [], parameters = [] } = tag.component.values.at(moment) ?? {};
  const member = [...fields, ...parameters].find((each) => each.name === first);
  const fits = rest
    ? member?.value.kind === 'object'
    : member?.value.type === 'string' && stringIn(member.value) !== text;
  if (!fits || !isShown(text, child, moment)) return undefined;
  const author = nameOf(tag.component);
  return {
    subject: `${author} ${nameOf(child)}.${name}`,
    severity: 'hint',
    component: tag.component,
    tag,
    others: [child],
    batch,
    message: sentences(
      `${author} passes <${tagOf(child)}> the text “${text}” as ${name}, and the page shows it.`,
      `${author} has a member ${first}. For a string parameter, Razor reads the quotes as text unless they begin with @.`,
    ),
    fix: fix('To pass the member, write this.', `${name}="@${text}"`),
  };
}

export const literalParameter: Rule = {
  id: 'literal-parameter',
  title: 'A member’s name was passed as text',
  needs: ['values', 'frames'],
  watch: ({ report }) => ({
    newComponents(components, moment, batch) {
      for (const child of components) {
        for (const attribute of suppliedTo(child, moment)?.values() ?? []) {
          const sighting = sightingOf(child, attribute, moment, batch);
          if (sighting) report(sighting);
        }
      }
    },
  }),
};
