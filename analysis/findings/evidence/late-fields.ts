import { afterLast } from '../../../common/text-parts.ts';
import type { Member } from '../../../protocol/values.ts';
import type { Moment } from '../../../recording/history.ts';
import type { Component } from '../../../recording/model.ts';
import type { Recording } from '../../../recording/recording.ts';
import { causesOf } from '../../causes/causes.ts';
import { missingFrom, wordsIn, wordsShown } from './page-words.ts';

const RENDERS_SEARCHED = 10;
const SHOWABLE = /^(boolean|number|string|enum|scalar|collection|null|object)$/;

const fieldsAt = (component: Component, moment: Moment): Member[] => component.values.at(moment)?.fields ?? [];

const changed = (before: readonly Member[], after: readonly Member[]): { old: Member; next: Member }[] =>
  after.flatMap((next, index) => {
    const old = before[index];
    return old && !next.injected && old.value.text !== next.value.text ? { old, next } : [];
  });

const wordsOf = ({ value }: Member): string[] =>
  /^(string|number|enum)$/.test(value.kind)
    ? wordsIn(value.kind === 'enum' ? afterLast(value.text, '.') : value.text)
    : [];

function isShown(member: Member, words: string[]): boolean {
  const own = wordsOf(member);
  return own.length > 0 && ` ${words.join(' ')} `.includes(` ${own.join(' ')} `);
}

/** Whether some render changed the page in a way that only this field's change explains. */
function hasChangedPage(component: Component, name: string, upTo: Moment): boolean {
  const outputs = component.outputs
    .lastUpTo(upTo, RENDERS_SEARCHED)
    .filter(({ moment, origin }) => origin && moment > component.born);
  return outputs.some(({ moment }) => {
    const changes = changed(fieldsAt(component, moment - 1), fieldsAt(component, moment));
    const others = changes.filter(({ next }) => next.name !== name);
    const [old, next] = [moment - 1, moment].map((at) => component.values.at(at));
    if (others.length === changes.length || old?.parameters !== next?.parameters || old?.cascades !== next?.cascades)
      return false;
    const before = wordsShown(component, moment - 1);
    const after = wordsShown(component, moment);
    if (!others.length)
      return (
        component.outputs.at(moment - 1)?.content !== component.outputs.at(moment)?.content ||
        before.join() !== after.join()
      );
    const rest = (words: string[], side: 'old' | 'next'): string =>
      missingFrom(
        words,
        others.flatMap((change) => wordsOf(change[side])),
      )
        .sort()
        .join();
    return others.every((change) => isShown(change.next, after)) && rest(before, 'old') !== rest(after, 'next');
  });
}

/** The fields that changed after a component's last render, and that the page seems to show. */
export function unshownChanges(component: Component, recording: Recording): { old: Member; next: Member }[] {
  const { late, outputs, renderer } = component;
  const last = late && outputs.at(late.moment);
  // After an exception, fields show the work of a batch that never arrived.
  if (!late || !last || renderer.crashes.some(({ moment }) => moment > last.moment)) return [];
  // A render that the component asked for afterwards means that its work was still going on.
  const next = outputs.after(late.moment)?.origin;
  const nextBatch = next && recording.batch(next.batch);
  if (next && (!nextBatch || causesOf(nextBatch).causes[next.index]?.kind === 'self')) return [];

  const fields = fieldsAt(component, last.moment);
  const words = wordsShown(component, last.moment);
  return changed(fields, late.fields).filter(({ old, next: { name, value } }) => {
    const hasTwin = fields.some((other) => other !== old && other.value.text === old.value.text);
    // A copy of a parameter, kept to compare with, is nothing new to show.
    const isCopy = component.values.at(last.moment)?.parameters?.some((each) => each.value.text === value.text);
    const isLoaded = old.value.kind === 'null' && value.kind === 'collection' && !isCopy;
    if (!SHOWABLE.test(value.kind)) return false;
    return (isShown(old, words) && !hasTwin) || isLoaded || hasChangedPage(component, name, last.moment);
  });
}

/** The members of its services that a component's markup reads, and that changed after its last render. */
export function unshownServiceChanges(component: Component): { service: string; old: Member; next: Member }[] {
  const { late, outputs, renderer } = component;
  const last = late && outputs.at(late.moment);
  if (!late || !last || renderer.crashes.length) return [];
  const words = wordsShown(component, last.moment);
  return fieldsAt(component, last.moment).flatMap(({ name: service, state = [] }) => {
    const now = late.fields.find(({ name }) => name === service)?.state ?? [];
    // The markup may read it in a branch that was not taken.
    const isOnPage = (old: Member): boolean => !wordsOf(old).length || isShown(old, words);
    return changed(state, now).flatMap((change) => (isOnPage(change.old) ? { service, ...change } : []));
  });
}
