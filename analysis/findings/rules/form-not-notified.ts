import { afterLast } from '../../../common/text-parts.ts';
import type { MethodCode } from '../../../protocol/code.ts';
import type { ElementNode } from '../../../recording/content.ts';
import type { Moment } from '../../../recording/history.ts';
import { componentById, nameOf, valueAt, type Component } from '../../../recording/model.ts';
import { ancestorsOf, childrenAt } from '../../../recording/tree.ts';
import { targetOf } from '../../causes/chain.ts';
import { methodCodeOf } from '../../components/code-matching.ts';
import { isFramework } from '../../components/framework.ts';
import { nodeText } from '../../text/frame-text.ts';
import { answersEvent } from '../evidence/costs.ts';
import { eventTag } from '../evidence/event-tag.ts';
import { wordsShown } from '../evidence/page-words.ts';
import { sentences, type Rule } from '../rule.ts';
import { tagOf } from '../wording.ts';

const INPUT_COMPONENTS: Record<string, string | undefined> = {
  checkbox: 'InputCheckbox',
  date: 'InputDate',
  number: 'InputNumber',
  select: 'InputSelect',
  textarea: 'InputTextArea',
};

const isOfFramework = (component: Component, tag: string): boolean =>
  isFramework(component) && tagOf(component) === tag;

const inputComponentFor = ({ name, attributes }: ElementNode): string =>
  INPUT_COMPONENTS[name] ?? INPUT_COMPONENTS[attributes.get('type')?.text ?? ''] ?? 'InputText';

/** The messages for a property. None where an input component is bound to it too, since the plain one is then another object's. */
function messagesFor({ type, member }: NonNullable<MethodCode['sets']>, form: Component, moment: Moment): Component[] {
  const inside = [form];
  for (const each of inside) inside.push(...childrenAt(each, moment));
  const isForMember = (each: Component): boolean =>
    !!each.values
      .at(moment)
      ?.fields?.some(({ value }) => value.field === member && (value.modelTypes?.includes(type) ?? true));
  const concerned = inside.filter(isForMember);
  const hasInput = concerned.some((each) => valueAt(each, 'parameters', 'ValueChanged', moment));
  return hasInput ? [] : concerned.filter((each) => isOfFramework(each, 'ValidationMessage'));
}

/**
 * Proves: a plain binding set a property of the class that a validation message is for, and ran no other code.
 * Assumes: it is the same object, unless an input component is bound to that field.
 */
export const formNotNotified: Rule = {
  id: 'form-not-notified',
  title: 'A form is not told of a change',
  needs: ['values', 'frames'],
  watch: ({ report }) => ({
    batch({ batch }) {
      const { dispatch, trigger, moment } = batch;
      const writer =
        answersEvent(batch) && dispatch?.method?.form === 'bind' ? componentById(batch, trigger.component) : undefined;
      // A binding with `:after` or `:set` runs more code than a setter, and may well tell the form.
      const sets = writer && methodCodeOf(writer, dispatch?.method?.id)?.sets;
      const target = sets && targetOf(batch);
      const form = target && [...ancestorsOf(target.holder)].find((each) => isOfFramework(each, 'EditForm'));
      if (!sets || !target || !form) return;
      const messages = messagesFor(sets, form, moment);
      if (!messages.length) return;

      const isStale = messages.some((message) => wordsShown(message, moment).length > 0);
      const isModel = afterLast(valueAt(form, 'parameters', 'Model', moment)?.type ?? '', '.') === sets.type;
      if (!isStale && !isModel) return;
      const { element } = target;
      report({
        subject: `${nameOf(writer)} ${sets.member}`,
        severity: isStale ? 'warning' : 'hint',
        component: writer,
        source: eventTag(batch)?.source,
        others: [form],
        batch,
        render: 0,
        message: sentences(
          `The plain @bind of ${nodeText(element)} in ${nameOf(writer)} changed ${sets.type}.${sets.member}`,
          'without telling the EditContext.',
          isStale ? 'Its old validation message is still showing.' : 'It is not validated until the form is submitted.',
        ),
        fix: `Change the <${element.name}> to <${inputComponentFor(element)}>, and its @bind to @bind-Value.`,
      });
    },
  }),
};
