import type { Literal } from '../../../protocol/text-facts.ts';
import type { Moment } from '../../../recording/history.ts';
import { nameOf, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { authorOfTag } from '../../components/authors.ts';
import { suppliedTo } from '../../components/parameters.ts';
import { stringIn } from '../../values/contents.ts';
import { literalsOf } from '../evidence/literals.ts';
import { fix, sentences, type Rule, type Sighting } from '../rule.ts';
import { tagOf } from '../wording.ts';

function sightingOf(child: Component, { parameter, member }: Literal, moment: Moment, batch?: RecordedBatch): Sighting {
  const tag = authorOfTag(child);
  const author = nameOf(tag.component);
  const given = stringIn(suppliedTo(child, moment)?.get(parameter.toLowerCase())?.value);
  // A file may have the text redacted or blanked.
  const text = given?.split('.')[0] === member ? given : undefined;
  return {
    subject: `${author} ${nameOf(child)}.${parameter}`,
    severity: 'hint',
    component: tag.component,
    tag,
    others: [child],
    batch,
    message: sentences(
      `${author} passes <${tagOf(child)}> ${text ? `the text “${text}”` : 'a name from its code'} as ${parameter}, and the page shows it.`,
      `${author} has a member ${member}. For a string parameter, Razor reads the quotes as text unless they begin with @.`,
    ),
    fix: text
      ? fix('To pass the member, write this.', `${parameter}="@${text}"`)
      : `To pass the member, begin the value of ${parameter} with @.`,
  };
}

/**
 * Proves: a string parameter was given the name of a member of its author, and the page shows that.
 * Assumes: the member was meant. So it is a hint.
 */
export const literalParameter: Rule = {
  id: 'literal-parameter',
  title: 'A member’s name was passed as text',
  needs: ['values', 'frames'],
  watch: ({ report }) => ({
    newComponents(components, moment, batch) {
      for (const child of components)
        for (const literal of literalsOf(child, moment)) report(sightingOf(child, literal, moment, batch));
    },
  }),
};
