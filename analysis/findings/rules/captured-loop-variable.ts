import { cached, memoised } from '../../../common/cached.ts';
import type { Counter, TypeCode } from '../../../protocol/code.ts';
import type { AttributeFrame } from '../../../protocol/frames.ts';
import { nameOf } from '../../../recording/model.ts';
import { authorOf, type Authorship } from '../../components/authors.ts';
import { methodCodeOf } from '../../components/code-matching.ts';
import { watchNewOutputs, type NewOutput } from '../evidence/new-outputs.ts';
import { fix, sentences, type Rule, type Sighting } from '../rule.ts';

/** The lambdas that one line made in one loop. */
interface Sharers {
  first: NewOutput;
  attribute: AttributeFrame;
  tag: Authorship;
  counter: Counter;
  count: number;
}

const countingMethods = memoised(({ methods }: TypeCode) =>
  methods.flatMap(({ id, counters }) => (counters ? id : [])),
);

function sharersIn(outputs: NewOutput[]): Sharers[] {
  const code = outputs[0]?.holder.renderer.code.values() ?? [];
  const suspects = new Set<number | undefined>([...code].flatMap((each) => countingMethods(each)));
  const found = new Map<string, Sharers>();
  // A component that renders twice in a batch makes its lambdas twice.
  const latest = suspects.size ? new Map(outputs.map((each) => [each.holder, each])).values() : [];
  for (const first of latest) {
    first.output.frames?.forEach((attribute, index) => {
      if (attribute.type !== 'Attribute' || !suspects.has(attribute.value?.method?.id)) return;
      const id = attribute.value?.method?.id;
      const tag = authorOf(first.holder, first.output, index);
      // A variable that was counted before this tag, as a total is, no longer changes.
      const counter = methodCodeOf(tag.component, id)?.counters?.find(
        ({ before = Infinity }) => (attribute.sequence ?? Infinity) < before,
      );
      if (counter)
        cached(found, `${tag.component.id} ${id}`, () => ({ first, attribute, tag, counter, count: 0 })).count++;
    });
  }
  return [...found.values()].filter(({ count }) => count > 1);
}

function sightingOf({ first, attribute, tag, counter: { name }, count }: Sharers): Sighting {
  const author = nameOf(tag.component);
  const what = attribute.handler ? `${attribute.name} handlers` : `lambdas given as ${attribute.name}`;
  const captures = attribute.value?.captures;
  return {
    subject: `${author} ${name}`,
    severity: 'warning',
    component: tag.component,
    tag,
    batch: first.batch,
    render: first.render,
    message: sentences(
      `${count} ${what} in ${author} share the loop’s one variable ${name}.`,
      `They run after the loop has ended, so each sees its last value${captures ? `: ${captures}` : ''}.`,
    ),
    fix: fix(
      `Add this at the start of the loop’s body, and use ${name}Copy in place of ${name} there.`,
      `var ${name}Copy = ${name};`,
    ),
  };
}

/**
 * Proves: several lambdas of one line read a variable that the method around them counts.
 * Assumes: they run after the loop, as handlers and content do.
 */
export const capturedLoopVariable: Rule = {
  id: 'captured-loop-variable',
  title: 'Lambdas share a loop’s variable',
  needs: ['values', 'frames'],
  watch: ({ report }) => watchNewOutputs((outputs) => sharersIn(outputs).map(sightingOf).forEach(report)),
};
