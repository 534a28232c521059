import type { Frame } from '../../../protocol/frames.ts';
import { nameOf } from '../../../recording/model.ts';
import { authorOf } from '../../components/authors.ts';
import { isCompiled } from '../../components/likely-authors.ts';
import type { Pairing } from '../../diff/pairing.ts';
import { keyOf, siblingsIn, insideOf, sortOf } from '../../frames/siblings.ts';
import { frameText } from '../../text/frame-text.ts';
import { ownersOf, replaces } from '../evidence/replaced-frames.ts';
import { sentences, type Rule } from '../rule.ts';

/** The numbers of a frame's siblings, itself included. */
function numbersBeside(frames: readonly Frame[], index: number): number[] {
  const owner = ownersOf(frames)[index] ?? -1;
  return (owner < 0 ? siblingsIn(frames) : insideOf(frames, owner).children).map(
    (each) => frames[each]?.sequence ?? NaN,
  );
}

/** Two numbers in a row of which the second is lower. Undefined in a loop, where numbers repeat. */
function fallIn(lists: number[][]): [number, number] | undefined {
  if (lists.some((numbers) => new Set(numbers).size < numbers.length)) return undefined;
  return lists.flatMap((numbers) =>
    numbers.flatMap((number, at): [number, number][] =>
      number < (numbers[at - 1] ?? -Infinity) ? [[numbers[at - 1] ?? 0, number]] : [],
    ),
  )[0];
}

/** A frame that the diff removed, and inserted again under the same number. */
function rebuiltIn({ before, after, forward, reasons }: Pairing): { old: number; next: number } | undefined {
  const late = (side: 'old' | 'new'): number[] =>
    [...(reasons?.[side] ?? [])].flatMap(([index, decision]) =>
      decision.rule === 'sequence-late' && decision[side] === index ? index : [],
    );
  const place = (frame: Frame | undefined, owner: number | undefined): string =>
    `${owner} ${frame?.sequence} ${sortOf(frame)}`;
  const inserted = new Map(late('new').map((index) => [place(after[index], ownersOf(after)[index]), index]));
  for (const old of late('old')) {
    const owner = ownersOf(before)[old] ?? -1;
    const next = inserted.get(place(before[old], owner < 0 ? -1 : forward.get(owner)));
    if (next !== undefined && !keyOf(before[old])) return { old, next };
  }
  return undefined;
}

/**
 * Proves: hand-written numbers fall with no loop, and the diff rebuilt a frame for that.
 * Assumes: nothing.
 */
export const sequenceOrder: Rule = {
  id: 'sequence-order',
  title: 'Sequence numbers are out of order',
  needs: ['frames'],
  explains: ['missing-key', 'unstable-key', 'subtree-recreated', 'wasted-render'],
  watch: ({ report }) => ({
    batch(facts) {
      const { batch } = facts;
      const settled = new Set(facts.explained);
      for (const { render, index } of facts.updates) {
        const { component, after } = render;
        const pairing = replaces(render) && !settled.has(component) ? facts.pairing(index) : undefined;
        const found = pairing && rebuiltIn(pairing);
        const frame = after.frames?.[found?.next ?? -1];
        if (!found || !frame || isCompiled(component, after, found.next)) continue;
        const fall = fallIn([numbersBeside(pairing.before, found.old), numbersBeside(pairing.after, found.next)]);
        if (!fall) continue;
        const tag = authorOf(component, after, found.next);
        const author = tag.component;
        settled.add(component);
        facts.explain(component);
        report({
          subject: nameOf(author),
          severity: 'warning',
          component: author,
          tag,
          others: [component],
          batch,
          render: index,
          cost: { edits: 2 },
          message: sentences(
            `In ${nameOf(author)} the sequence numbers fall from ${fall[0]} to ${fall[1]} where there is no loop.`,
            `So the diff removed ${frameText(frame, 30)} and inserted it again, and its state is lost.`,
          ),
          fix: sentences(
            `Give the helper that adds ${frameText(frame, 30)} a region, in which it has numbers of its own:`,
            `call builder.OpenRegion(${fall[0] + 1}) before it, and builder.CloseRegion() after it.`,
          ),
        });
      }
    },
  }),
};
