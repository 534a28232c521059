import type { Preview } from '../../../protocol/values.ts';
import { componentById, nameOf, valueAt, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { isEdited } from '../../components/edited-values.ts';
import { isPlain, suppliedTo } from '../../components/parameters.ts';
import { areAlike, differ } from '../../values/compare.ts';
import { answersEvent } from '../evidence/costs.ts';
import { lineOfEvent } from '../evidence/event-tag.ts';
import { hasGoneBy } from '../evidence/lifetimes.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';
import { namesApart, tagOf } from '../wording.ts';

/** A bound parameter that the child has set, and whose owner has not been told. */
interface Write {
  child: Component;
  owner: Component;
  name: string;
  given: Preview;
  written: Preview;
  batch: RecordedBatch;
}

const hasRendered = (component: Component, { renders }: RecordedBatch): boolean =>
  renders.some((render) => render.component === component);

/** Raising an `EventCallback` always renders its owner, so an owner that did not render was not told. */
function writesBy(child: Component, batch: RecordedBatch): Write[] {
  const { moment } = batch;
  const supplied = suppliedTo(child, moment);
  return (child.values.at(moment)?.parameters ?? []).flatMap(({ name, value }) => {
    const given = supplied?.get(name.toLowerCase())?.value;
    const owner = componentById(batch, supplied?.get(`${name.toLowerCase()}changed`)?.value?.component);
    const isWritten =
      isPlain(value) && differ(given, value) && differ(valueAt(child, 'parameters', name, moment - 1), value);
    if (!given || !owner || !isWritten || hasRendered(owner, batch)) return [];
    return isEdited(child, 'parameters', name, moment) ? [] : { child, owner, name, given, written: value, batch };
  });
}

function sightingOf({ child, owner, name, given, written, batch }: Write, later?: RecordedBatch): Sighting {
  const [childName, ownerName] = namesApart(child, owner);
  return {
    subject: `${nameOf(child)}.${name}`,
    severity: later ? 'warning' : 'hint',
    component: child,
    source: lineOfEvent(batch, child),
    others: [owner],
    batch,
    render: batch.renders.findIndex(({ component }) => component === child),
    message: sentences(
      `${childName} set its bound parameter ${name} to ${written.text}, and ${later ? 'never' : 'has not'} raised ${name}Changed.`,
      later ? `${ownerName} then rendered with its old ${given.text}.` : `${ownerName} still has ${given.text}.`,
    ),
    fix: sentences(
      `In ${tagOf(child)}, call ${name}Changed.InvokeAsync with the new value, in place of setting ${name}.`,
      `For a field, write @bind:get="${name}" @bind:set="value => ${name}Changed.InvokeAsync(value)" in place of @bind.`,
    ),
  };
}

/**
 * Proves: a child set a bound parameter, and its owner did not render, which raising the callback would have caused.
 * Assumes: the child is not holding the value back on purpose. So it is a hint until the owner has rendered with the
 * old value.
 */
export const bindingNotRaised: Rule = {
  id: 'binding-not-raised',
  title: 'A bound value never reaches the parent',
  needs: ['values', 'frames'],
  watch({ report, isOwn }) {
    const open = new Map<string, Write>();
    return {
      batch({ batch, explained }) {
        // A library's handler may belong to no component.
        const receiver = componentById(batch, batch.dispatch?.receiver) ?? componentById(batch, batch.dispatch?.holder);
        for (const [key, write] of open) {
          const { child, owner, name, given } = write;
          // Its page was left before the owner rendered again.
          if (child.disposedIn === undefined && hasGoneBy(child, batch) && open.delete(key)) report(sightingOf(write));
          if (child.disposedIn !== batch.number && !hasRendered(owner, batch)) continue;
          open.delete(key);
          // Any other render of the owner may be the callback, raised late and turned down.
          const isUnrelated =
            answersEvent(batch) && receiver && receiver !== child && !ancestorsOf(receiver).has(child);
          const isStillOld = areAlike(suppliedTo(child, batch.moment)?.get(name.toLowerCase())?.value, given);
          if (isUnrelated && isStillOld) report(sightingOf(write, batch));
        }
        for (const child of batch.updated) {
          if (child.born === batch.moment || !isOwn(child) || explained.has(child)) continue;
          for (const write of writesBy(child, batch)) open.set(`${child.id} ${write.name}`, write);
        }
      },
      standing: () => [...open.values()].map((write) => sightingOf(write)),
    };
  },
};
