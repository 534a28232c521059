import { REDACTED } from '../../../common/redacted.ts';
import type { Frame } from '../../../protocol/frames.ts';
import { endOf } from '../../../recording/content.ts';
import { nameOf, componentById, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { childrenAt } from '../../../recording/tree.ts';
import { causesOf } from '../../causes/causes.ts';
import { isVisible } from '../../causes/change-detection.ts';
import { authorOf } from '../../components/authors.ts';
import { plural } from '../../text/words.ts';
import { allEdits } from '../../what-if/estimate.ts';
import type { ShiftedLoop } from '../../what-if/keys.ts';
import { entryIn } from '../evidence/entered-values.ts';
import { severityByCost, workMsOf } from '../evidence/felt-costs.ts';
import { sentences, type Rule, type Severity } from '../rule.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { frameTag } from '../wording.ts';

const EDITS_SAVED = THRESHOLDS.missingKey;
const INSIDE_SEARCHED = 30;

/** One that is redacted may be a number as well. */
const mayBeNumber = (key: string): boolean => key.includes(REDACTED) || !/\p{L}/u.test(key);

/** Rows that count up, or a new page that shares a row or two, look a little like a shift. */
function movedRows({ keys: [old, next] }: ShiftedLoop): number {
  const places = new Map(old.map((key, index) => [key, index]));
  const kept = next.filter((key) => places.has(key));
  const moved = next.filter((key, index) => (places.get(key) ?? index) !== index).length;
  const isPermutation = kept.length === old.length && kept.length === next.length;
  const isCounting = old.length === next.length && !isPermutation && kept.every(mayBeNumber);
  return isCounting || kept.length * 2 < Math.min(old.length, next.length) ? 0 : moved;
}

/** A field of the user's component, or of one that is the content of a library's. */
function fieldIn(
  row: Component,
  { moment }: RecordedBatch,
  isOwn: (component: Component) => boolean,
): string | undefined {
  const inside = [row];
  for (const each of inside) {
    const field = isOwn(each) ? each.values.at(moment)?.fields?.find(({ injected }) => !injected) : undefined;
    if (field) return `${nameOf(each)}.${field.name}`;
    if (!isOwn(each) && inside.length < INSIDE_SEARCHED) inside.push(...childrenAt(each, moment));
  }
  return undefined;
}

/** What stays with a row's position and not with its data: a field of a component, or what was typed in. */
function stateIn(row: Frame[], batch: RecordedBatch, isOwn: (component: Component) => boolean): string | undefined {
  for (const [at, frame] of row.entries()) {
    const child = frame.type === 'Component' ? componentById(batch, frame.component) : undefined;
    const field = child && fieldIn(child, batch, isOwn);
    if (field) return field;
    const fixed =
      frame.type === 'Markup'
        ? /<(input|textarea|select|details|video|audio|iframe)\b/i.exec(frame.text)?.[1]
        : undefined;
    if (fixed) return `what the user did to its <${fixed}>`;
    if (frame.type !== 'Element' || !/^(input|textarea|select|details|video|audio|iframe)$/.test(frame.name)) continue;
    const isBound = row
      .slice(at, at + frame.length)
      .some((each) => each.type === 'Attribute' && /^(value|checked|open|onchange|oninput)$/.test(each.name));
    if (!isBound) return `what the user did to its <${frame.name}>`;
  }
  return undefined;
}

/** What the user has just entered in a row, where the page still shows it and the row now has another item. */
function enteredIn(loop: ShiftedLoop, index: number, batch: RecordedBatch): string | undefined {
  const entry = entryIn(batch);
  if (!entry?.isOutOfStep || entry.index !== index) return undefined;
  const frames = entry.render.after.frames ?? [];
  const row = loop.new.findLastIndex((start) => start <= entry.frame);
  const start = loop.new[row] ?? -1;
  const first = frames[start];
  const [oldKeys, newKeys] = loop.keys;
  if (!first || entry.frame >= endOf(first, start) || oldKeys[row] === newKeys[row]) return undefined;
  return typeof entry.entered === 'boolean' ? 'the tick that the user changed' : 'the text that the user entered';
}

/** A batch can be slow for other reasons, so its time is put down only to many edits. */
const severityOfEdits = (saved: number, batch: RecordedBatch): Severity =>
  saved < EDITS_SAVED.timed
    ? 'hint'
    : severityByCost({ ms: (workMsOf(batch) * saved) / Math.max(saved, batch.editCount) });

/**
 * Proves: unkeyed rows took their neighbours' values.
 * Assumes: a row's own field, or an unbound input in it, belongs to its item. Without such state it goes by cost.
 */
export const missingKey: Rule = {
  id: 'missing-key',
  title: 'Rows have no key',
  needs: ['frames'],
  explains: ['input-out-of-step'],
  isTimed: true,
  watch: ({ report, isOwn }) => ({
    batch(facts) {
      const { batch, explained } = facts;
      for (const { render, index } of facts.updates) {
        const { component, after, edits } = render;
        const passesChanges = causesOf(batch).made[index]?.some(({ changes }) => changes.some(isVisible));
        const found =
          !explained.has(component) && (edits.length || passesChanges)
            ? facts.estimates(index).find(({ kind }) => kind === 'keys')
            : undefined;
        if (found?.kind !== 'keys') continue;
        for (const loop of found.loops) {
          const moved = movedRows(loop);
          const [first = -1] = loop.new;
          const frames = after.frames ?? [];
          const frame = frames[first];
          if (!moved || !frame) continue;
          const state =
            enteredIn(loop, index, batch) ?? stateIn(frames.slice(first, endOf(frame, first)), batch, isOwn);
          const saved = allEdits(found.real) - allEdits(found.estimate);
          if (!state && saved < EDITS_SAVED.found) continue;
          const tag = authorOf(component, after, first);
          const author = tag.component;
          report({
            subject: `${nameOf(author)} ${frameTag(frame)}`,
            component: author,
            tag,
            covers: [component],
            batch,
            render: index,
            severity: state ? 'warning' : severityOfEdits(saved, batch),
            isMinor: saved < EDITS_SAVED.shown,
            others: [frame.type === 'Component' ? componentById(batch, frame.component) : undefined, component],
            cost: { edits: Math.max(0, saved), renders: Math.max(0, found.real.updated - found.estimate.updated) },
            message: sentences(
              `The <${frameTag(frame)}> rows of ${nameOf(author)} have no key,`,
              `so ${plural(moved, 'row')} took another row’s values when the list`,
              `changed.${state ? ` State stays behind at the old position: ${state}.` : ''}`,
            ),
            fix: `Add @key to the <${frameTag(frame)}>, with the loop’s item or its id, as in @key="item.Id".`,
          });
        }
      }
    },
  }),
};
