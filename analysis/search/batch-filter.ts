import { nameOf, type Component, type RecordedBatch } from '../../recording/model.ts';
import { knownMs } from '../profile/phases.ts';
import { triggerText } from '../text/trigger-text.ts';

export const COST_UNITS = ['renders', 'edits', 'ms'] as const;

export interface BatchFilter {
  /** A part of a component's name or key, or `#12` for an id. */
  component: string;
  /** A part of the trigger's text. */
  trigger: string;
  least: number;
  unit: (typeof COST_UNITS)[number];
}

export const NO_FILTER: BatchFilter = { component: '', trigger: '', least: 0, unit: 'renders' };

export const isFiltering = ({ component, trigger, least }: BatchFilter): boolean =>
  !!(component.trim() || trigger.trim() || least > 0);

/** What a search looks at, in lower case. */
export interface Searchable {
  id: string;
  name: string;
  key: string | undefined;
}

export const searchable = (component: Component): Searchable => ({
  id: component.id,
  name: nameOf(component).toLowerCase(),
  key: component.info.key?.toLowerCase(),
});

/** `#12` is an id. Anything else is looked for in the name and the key. */
export function searchMatcher(query: string): (each: Searchable) => boolean {
  const text = query.toLowerCase();
  const wanted = /^#([\d.]+)$/.exec(text)?.[1];
  if (wanted) return ({ id }) => id === wanted;
  // Neighbours are often of one type.
  let lastName = '';
  let hasText = !text;
  return ({ name, key }) => {
    if (name !== lastName) {
      lastName = name;
      hasText = name.includes(text);
    }
    return hasText || !!key?.includes(text);
  };
}

function componentMatcher(query: string): (component: Component) => boolean {
  const matches = searchMatcher(query);
  return (component) => matches(searchable(component));
}

function costIn(unit: BatchFilter['unit'], batch: RecordedBatch): number {
  if (unit === 'ms') return knownMs(batch) ?? 0;
  return unit === 'edits' ? batch.editCount : batch.renders.length;
}

/** A batch involves a component when it renders or disposes it. One whose time is unknown fails a limit on time. */
export function batchMatcher(filter: BatchFilter): (batch: RecordedBatch) => boolean {
  const name = filter.component.trim();
  const trigger = filter.trigger.trim().toLowerCase();
  const isWanted = componentMatcher(name);
  const isCostly = (batch: RecordedBatch): boolean => costIn(filter.unit, batch) >= filter.least;
  const hasTrigger = (batch: RecordedBatch): boolean => triggerText(batch.trigger).toLowerCase().includes(trigger);
  const hasComponent = ({ renders, disposed }: RecordedBatch): boolean =>
    !name || renders.some(({ component }) => isWanted(component)) || disposed.some(isWanted);
  return (batch) => isCostly(batch) && hasTrigger(batch) && hasComponent(batch);
}
