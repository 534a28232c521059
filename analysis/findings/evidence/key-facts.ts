import { memoised } from '../../../common/cached.ts';
import type { BatchTextFacts, KeyFacts } from '../../../protocol/text-facts.ts';
import type { Component, RecordedBatch } from '../../../recording/model.ts';
import { authorOf } from '../../components/authors.ts';
import { pairingOf } from '../../diff/pairing.ts';
import { keyOf } from '../../frames/siblings.ts';
import { isInKey } from '../../values/contents.ts';
import { keyReplacements, replaces } from './replaced-frames.ts';

/** A value that was never stored and never seen again: a Guid, a time, a random number. */
const ARBITRARY = /^"?[\da-f]{8}-?[\da-f]{4}|^\d{4}-\d\d-\d\d \d\d:|^\d{7,}|^0\.\d{6,}/i;
const TYPE = /^([\p{L}_][\p{L}\p{N}_.<>,?[\] ]{0,200}) \{ /u;

function formOf(key: string): KeyFacts['form'] {
  if (key === 'object') return 'token';
  if (ARBITRARY.test(key)) return 'arbitrary';
  return key.includes('{') ? 'members' : 'other';
}

function isKeptBy(author: Component, key: string, { moment }: RecordedBatch): boolean {
  const { fields = [], parameters = [] } = author.values.at(moment) ?? {};
  return [...fields, ...parameters].some(({ value }) => isInKey(value, key));
}

const notedKeys = memoised(
  ({ textFacts }: RecordedBatch) =>
    new Map(textFacts?.keys?.map(({ render, frame, key }) => [`${render} ${frame}`, key])),
);

/** Of the key of a render's new frame, which has taken the place of one with another key. */
export function keyFactsOf(batch: RecordedBatch, render: number, frame: number): KeyFacts {
  const noted = notedKeys(batch).get(`${render} ${frame}`);
  if (noted) return noted;
  const { component, after } = batch.renders[render] ?? {};
  const key = keyOf(after?.frames?.[frame]);
  if (!component || !after || !key) return { form: 'other' };
  const isKept = isKeptBy(authorOf(component, after, frame).component, key, batch);
  return { form: formOf(key), type: TYPE.exec(key)?.[1], isKept: isKept || undefined };
}

/** The same for each such key in a batch. */
export function newKeysIn(batch: RecordedBatch): NonNullable<BatchTextFacts['keys']> {
  return batch.renders.flatMap((each, render) => {
    if (!each.before?.frames || !replaces(each) || !each.after.frames?.some(keyOf)) return [];
    return keyReplacements(pairingOf(each)).map(({ new: frame }) => ({
      render,
      frame,
      key: keyFactsOf(batch, render, frame),
    }));
  });
}
