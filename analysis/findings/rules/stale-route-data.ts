import type { MethodCode } from '../../../protocol/code.ts';
import type { Member, Preview } from '../../../protocol/values.ts';
import type { Moment } from '../../../recording/history.ts';
import { nameOf, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { codeOf } from '../../components/code-matching.ts';
import { isFramework } from '../../components/framework.ts';
import type { Interactions } from '../../interactions/interactions.ts';
import { fromTo } from '../../text/value-text.ts';
import { differ, kindOf } from '../../values/compare.ts';
import { hasGoneBy } from '../evidence/lifetimes.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';

/** What a route or a query can give. */
const FROM_ADDRESS = /^(number|string|scalar|boolean|null)$/;

/** The interactions of so many of the latest changes may still be going on. */
const RECENT_CHANGES = 16;

interface Change {
  component: Component;
  batch: RecordedBatch;
  render: number;
  name: string;
  old: Preview;
  next: Preview;
  start: MethodCode;
  /** When its input changed again. */
  until?: Moment;
}

function inputsAt(component: Component, moment: Moment): { name: string; value: Preview }[] {
  const { parameters = [], cascades = [] } = component.values.at(moment) ?? {};
  const fromQuery = cascades.filter(({ provider }) => provider === 'root');
  return [...parameters, ...fromQuery.map(({ property, value }) => ({ name: property, value }))];
}

/** An input that only `OnInitialized` acts on has changed. */
function changeIn(batch: RecordedBatch, render: number, component: Component): Change | undefined {
  const methods = codeOf(component)?.methods ?? [];
  if (!methods.some(({ initialises }) => initialises) || methods.some(({ onParameters }) => onParameters))
    return undefined;
  const before = inputsAt(component, batch.moment - 1);
  for (const { name, value: next } of inputsAt(component, batch.moment)) {
    const old = before.find((each) => each.name === name)?.value;
    const start = methods.find(({ initialises }) => initialises?.reads.includes(name));
    if (start && old && differ(old, next) && FROM_ADDRESS.test(kindOf(next)))
      return { component, batch, render, name, old, next, start };
  }
  return undefined;
}

const hasRouter = ({ renders }: RecordedBatch): boolean =>
  renders.some(({ component }) => isFramework(component) && nameOf(component) === 'Router');

/** It may load again in some other way: from a setter, `OnAfterRender` or `LocationChanged`. */
function hasReloaded({ component, batch, until = Infinity }: Change, interactions: Interactions): boolean {
  const fieldsAt = (moment: Moment): Member[] | undefined => component.values.at(moment)?.fields;
  const interaction = interactions.ofBatch(batch);
  const hasCalled = interaction?.spans.some((span) => span.kind !== 'code' && span.component === component);
  const rendersAgain = interaction?.batches.some((each) => each !== batch && each.renders[0]?.component === component);
  const hasLate =
    (component.late?.moment ?? 0) > batch.moment &&
    !!component.late?.fields.some(({ value }, index) => differ(fieldsAt(batch.moment)?.[index]?.value, value));
  return fieldsAt(batch.moment - 1) !== fieldsAt(until - 1) || !!hasCalled || !!rendersAgain || hasLate;
}

function sightingOf(change: Change, interactions: Interactions): Sighting[] {
  const { component, batch, render, name, old, next, start } = change;
  const isNavigation = hasRouter(batch) || interactions.ofBatch(batch)?.kind === 'navigation';
  const hasState = component.values.at(batch.moment)?.fields?.some(({ injected }) => !injected);
  if (!isNavigation || !hasState || !start.initialises || hasReloaded(change, interactions)) return [];
  const { name: method, line } = start.initialises;
  const isLoad = method.endsWith('Async');
  return [
    {
      subject: `${nameOf(component)}.${name}`,
      // A value that is only copied may be meant as a starting point.
      severity: isLoad ? 'warning' : 'hint',
      component,
      source: start.file && line ? { file: start.file, line } : undefined,
      batch,
      render,
      message: sentences(
        `A navigation changed ${name} ${fromTo(old, next)}, and Blazor kept the same ${nameOf(component)}.`,
        `${method} reads ${name} and runs only once, so its fields are still those for ${old.text}.`,
      ),
      fix: sentences(
        `Move that code to ${method.replace('OnInitialized', 'OnParametersSet')},`,
        `and run it when ${name} differs from the one that was last loaded.`,
      ),
    },
  ];
}

/**
 * Proves: a navigation changed an input that only `OnInitialized` reads, and the component's fields stayed as they
 * were.
 * Assumes: what an async method loads depends on what it reads, unless it only logs that. A synchronous one may copy
 * a starting value, and is a hint.
 */
export const staleRouteData: Rule = {
  id: 'stale-route-data',
  title: 'A page keeps the data of the last address',
  needs: ['values'],
  watch({ report, interactions, isOwn }) {
    const changes = new Set<Change>();
    const latest = new WeakMap<Component, Change>();

    /** Nothing can undo an older change once its input has changed again, or its component has gone. */
    function reportPast(batch: RecordedBatch): void {
      for (const change of [...changes].slice(0, -RECENT_CHANGES)) {
        if (change.until === undefined && !hasGoneBy(change.component, batch)) continue;
        changes.delete(change);
        sightingOf(change, interactions).forEach(report);
      }
    }

    return {
      batch({ batch }) {
        batch.renders.forEach(({ component, before }, index) => {
          const change =
            before && !batch.trigger.panel && isOwn(component) ? changeIn(batch, index, component) : undefined;
          const earlier = latest.get(component);
          if (!change || earlier?.batch === batch) return;
          if (earlier) earlier.until = batch.moment;
          latest.set(component, change);
          changes.add(change);
        });
        reportPast(batch);
      },
      standing: () => [...changes].flatMap((change) => sightingOf(change, interactions)),
    };
  },
};
