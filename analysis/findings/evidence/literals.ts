import type { AttributeFrame } from '../../../protocol/frames.ts';
import { looksSecret } from '../../../protocol/secret-names.ts';
import type { Literal } from '../../../protocol/text-facts.ts';
import type { Moment } from '../../../recording/history.ts';
import { markupAt } from '../../../recording/markup.ts';
import type { Component } from '../../../recording/model.ts';
import { authorOfTag } from '../../components/authors.ts';
import { suppliedTo } from '../../components/parameters.ts';
import { areAlike, kindOf } from '../../values/compare.ts';
import { stringIn } from '../../values/contents.ts';

const PATH = /^([A-Za-z_]\w*)((?:\.[A-Za-z_]\w*)*)$/;
/** Nobody writes such a word for a reader. */
const READS_AS_CODE = /[a-z][A-Z]|[_.]/;

/** As text or as a field's value. An id, a class or a property's name is rightly a word from the code. */
function isShown(text: string, child: Component, moment: Moment): boolean {
  const markup = markupAt(child, moment);
  return markup.replace(/<[^<>]*>/g, ' ').includes(text) || markup.includes(` value="${text}"`);
}

function literalIn(child: Component, { name, value }: AttributeFrame, moment: Moment): Literal | undefined {
  const text = stringIn(value) ?? '';
  const [, first, rest] = PATH.exec(text) ?? [];
  const repeatsName = text !== name && text.toLowerCase() === name.toLowerCase();
  if (!first || !(READS_AS_CODE.test(text) || repeatsName) || looksSecret(name)) return undefined;
  const { fields = [], parameters = [] } = authorOfTag(child).component.values.at(moment) ?? {};
  const held = [...fields, ...parameters].find((each) => each.name === first)?.value;
  const fits = held && (rest ? kindOf(held) === 'object' : held.type === 'string' && !areAlike(held, value));
  return fits && isShown(text, child, moment) ? { parameter: name, member: first } : undefined;
}

/** The parameters of a new component that were given the name of a member, where its value was meant. */
export const literalsOf = (child: Component, moment: Moment): Literal[] =>
  child.info.textFacts?.literals ??
  [...(suppliedTo(child, moment)?.values() ?? [])].flatMap((attribute) => literalIn(child, attribute, moment) ?? []);
