import type { Frame } from '../../../protocol/frames.ts';
import {
  componentById,
  fullNameOf,
  nameOf,
  parentOf,
  type Component,
  type Output,
  type RecordedBatch,
} from '../../../recording/model.ts';
import { authorOf } from '../../components/authors.ts';
import { suppliedIn } from '../../components/parameters.ts';
import { keyOf, sortOf } from '../../frames/siblings.ts';
import { keyedCounts, keyReplacements, ownersOf, removes, replaces } from '../evidence/replaced-frames.ts';
import { sentences, type Facts, type Rule } from '../rule.ts';
import { frameTag } from '../wording.ts';

const COMPONENTS_CLIMBED = 6;

/** A frame as it was before the batch. */
interface Spot {
  holder: Component;
  output: Output;
  index: number;
}

const frameAt = ({ output, index }: Spot): Frame | undefined => output.frames?.[index];
const identity = (frame: Frame | undefined): string => `${sortOf(frame)} ${frame?.sequence} ${keyOf(frame)}`;
const isLone = ({ output: { frames = [] }, index }: Spot): boolean =>
  keyedCounts(frames).get(ownersOf(frames)[index] ?? -1) === 1;

/** The frames around a spot, innermost first, on through the components above. */
function wrappersOf(spot: Spot, { moment }: RecordedBatch): Spot[] {
  const wrappers: Spot[] = [];
  for (let at: Spot | undefined = spot, left = COMPONENTS_CLIMBED; at && left > 0; left--) {
    const owners = ownersOf(at.output.frames ?? []);
    for (let index = owners[at.index] ?? -1; index >= 0; index = owners[index] ?? -1) wrappers.push({ ...at, index });
    const holder = parentOf(at.holder);
    const output = holder?.outputs.at(moment - 1);
    const index: number | undefined = suppliedIn(output?.frames ?? []).get(at.holder.info.id)?.index;
    at = holder && output && index !== undefined ? { holder, output, index } : undefined;
    if (at) wrappers.push(at);
  }
  return wrappers;
}

/** The wrapper of one spot that is an unkeyed round of the same loop as a wrapper of the other. */
function loopRound(a: Spot, b: Spot, batch: RecordedBatch): Spot | undefined {
  const others = wrappersOf(b, batch);
  return wrappersOf(a, batch).find((round) => {
    const frame = frameAt(round);
    const owners = ownersOf(round.output.frames ?? []);
    return (
      !keyOf(frame) &&
      others.some(
        (other) =>
          other.output === round.output &&
          other.index !== round.index &&
          owners[other.index] === owners[round.index] &&
          identity(frameAt(other)) === identity(frame),
      )
    );
  });
}

function vanishedKeys(facts: Facts): Map<string, Spot> {
  const spots = new Map<string, Spot>();
  const add = (holder: Component, output: Output | undefined, isKept: (index: number) => boolean): void =>
    output?.frames?.forEach(
      (frame, index) => keyOf(frame) && !isKept(index) && spots.set(identity(frame), { holder, output, index }),
    );
  for (const { render, index } of facts.updates)
    if (removes(render)) add(render.component, render.before, (at) => facts.pairing(index).forward.has(at));
  for (const component of facts.batch.disposed)
    add(component, component.outputs.at(facts.batch.moment - 1), () => false);
  return spots;
}

/**
 * Proves: a lone keyed frame vanished in one round of an unkeyed loop, and was built again in another.
 * Assumes: the row moved, and was not meant to start afresh.
 */
export const keyTooDeep: Rule = {
  id: 'key-too-deep',
  title: 'A key is inside the row’s wrapper',
  needs: ['frames'],
  explains: ['missing-key', 'unstable-key', 'subtree-recreated', 'wasted-render'],
  watch: ({ report }) => ({
    batch(facts) {
      const { batch } = facts;
      const reported = new Set<string>();
      let vanished: Map<string, Spot> | undefined;
      for (const { render, index } of facts.updates) {
        for (const replacement of render.before && replaces(render) ? keyReplacements(facts.pairing(index)) : []) {
          const frame = render.after.frames?.[replacement.new];
          const here = render.before && { holder: render.component, output: render.before, index: replacement.old };
          if (!here || !isLone(here)) continue;
          vanished ??= vanishedKeys(facts);
          const from = vanished.get(identity(frame));
          const round = from && isLone(from) ? loopRound(here, from, batch) : undefined;
          if (!round) continue;

          const tag = authorOf(round.holder, round.output, round.index);
          const author = tag.component;
          const wrapper = frameAt(round);
          const problem = `${fullNameOf(author)} ${frameTag(frame)}`;
          const child = frame?.type === 'Component' ? componentById(batch, frame.component) : undefined;
          const isFragment = wrapper?.type === 'Region';
          facts.explain(render.component);
          facts.explain(round.holder);
          report({
            subject: `${nameOf(author)} ${frameTag(frame)}`,
            severity: 'warning',
            component: author,
            tag,
            batch,
            render: index,
            continues: reported.has(problem),
            others: [child, render.component],
            cost: { edits: 2, created: child && 1, disposed: child && 1 },
            message: sentences(
              `In ${nameOf(author)}, each keyed <${frameTag(frame)}> is alone in`,
              `${isFragment ? 'a fragment' : `an unkeyed <${frameTag(wrapper)}>`}.`,
              'Keys count only among siblings, so when the rows shifted,',
              `rows such as ${keyOf(frame)} were destroyed and built again.`,
            ),
            fix: isFragment
              ? 'Put an element around each fragment in the loop, and move the @key to that element.'
              : `Move the @key to the <${frameTag(wrapper)}>, the outermost tag in the loop.`,
          });
          reported.add(problem);
        }
      }
    },
  }),
};
