import { nameOf, valueAt, type Component, type RecordedBatch, type Renderer } from '../../../recording/model.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { renderAbove } from '../../causes/chain.ts';
import { authorOf, authorOfTag } from '../../components/authors.ts';
import { isFramework, isVirtualize } from '../../components/framework.ts';
import { bytesText } from '../../text/cost-text.ts';
import { plural } from '../../text/words.ts';
import { numberIn } from '../../values/contents.ts';
import { costOfBatch } from '../evidence/costs.ts';
import { severityByCost, workMsOf } from '../evidence/felt-costs.ts';
import { fix, sentences, type Fix, type Rule } from '../rule.ts';
import { THRESHOLDS } from '../thresholds.ts';

const LIMIT = THRESHOLDS.hugeBatch;
const SHARE_OF_SUBTREE = 0.8;

const insertedFrames = ({ renders }: RecordedBatch): number[] =>
  renders.map(({ edits }) =>
    edits.reduce((sum, edit) => sum + (edit.type === 'PrependFrame' ? edit.frames.length : 0), 0),
  );

/** The deepest render that still accounts for most of the inserted frames. */
function sourceOf(batch: RecordedBatch, own: number[]): { index: number; frames: number } {
  const totals = [...own];
  for (let index = totals.length - 1; index > 0; index--) {
    const above = renderAbove(batch, index);
    if (above >= 0) totals[above] = (totals[above] ?? 0) + (totals[index] ?? 0);
  }
  const most = totals.reduce((a, b) => Math.max(a, b), 0);
  const index = totals.findLastIndex((total) => total >= most * SHARE_OF_SUBTREE);
  return { index, frames: totals[index] ?? 0 };
}

function virtualizeAdvice(virtualize: Component, { moment }: RecordedBatch): Fix {
  const overscan = numberIn(valueAt(virtualize, 'parameters', 'OverscanCount', moment));
  if (overscan > LIMIT.largestUsualOverscan)
    return fix(
      `<Virtualize> renders ${overscan} more rows on each side of those in view. Set fewer.`,
      'OverscanCount="3"',
    );
  return sentences(
    '<Virtualize> takes many rows to be in view. Give its container a fixed height and overflow-y: auto,',
    'and set ItemSize to the real height of a row.',
  );
}

/**
 * Proves: one batch after the first load inserted very many frames or components.
 * Assumes: the user does not need them all at once.
 */
export const hugeBatch: Rule = {
  id: 'huge-batch',
  title: 'Too much in one batch',
  needs: [],
  isTimed: true,
  watch({ report }) {
    /** Until the user first acts on a page, what it renders is its first load. */
    const inUse = new WeakSet<Renderer>();
    return {
      batch({ batch }) {
        const { renderer, trigger, renders, created, disposed, bytes, serial } = batch;
        const isNavigation = renders.some(({ component }) => isFramework(component) && nameOf(component) === 'Router');
        if (isNavigation || serial === 1) return void inUse.delete(renderer);
        if (trigger.event) inUse.add(renderer);
        if (!inUse.has(renderer) && disposed.length < LIMIT.created / 2) return;
        const own = insertedFrames(batch);
        const frames = own.reduce((sum, count) => sum + count, 0);
        if (created.length < LIMIT.created && frames < LIMIT.frames) return;

        const source = sourceOf(batch, own);
        const render = renders[source.index];
        if (!render) return;
        const virtualize = [render.component, ...ancestorsOf(render.component)].find(isVirtualize);
        const middle = Math.floor((render.after.frames?.length ?? 0) / 2);
        const tag = virtualize ? authorOfTag(virtualize) : authorOf(render.component, render.after, middle);
        const author = tag.component;
        const row = created.find(
          ({ info }) => info.parent === render.component.info.id && created.length >= LIMIT.created / 4,
        );
        const creation = created.length ? ` and created ${plural(created.length, 'component')}` : '';
        const size = bytes ? `, ${bytesText(bytes)} over the connection` : '';
        report({
          subject: nameOf(author),
          severity: severityByCost({ ms: workMsOf(batch), bytes }),
          component: author,
          tag,
          others: [render.component, row, created.at(-1)],
          batch,
          render: source.index,
          cost: { ...costOfBatch(batch), created: created.length, disposed: disposed.length },
          message: sentences(
            `One batch inserted ${plural(frames, 'frame')}${creation}${size}.`,
            `${Math.round((100 * source.frames) / frames)}% of the frames are under ${nameOf(render.component)}.`,
            'The page is frozen meanwhile.',
          ),
          fix: virtualize
            ? virtualizeAdvice(virtualize, batch)
            : 'Render only the rows in view: put <Virtualize> in place of the loop. Or show them a page at a time.',
          fixFromOutside: (name) => `Turn on the paging or the virtualisation of <${name}>, or pass it fewer items.`,
        });
      },
    };
  },
};
