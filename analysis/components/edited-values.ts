import type { ValuePath } from '../../protocol/channel.ts';
import type { Moment } from '../../recording/history.ts';
import { componentById, valueAt, type Component } from '../../recording/model.ts';
import { differ } from '../values/compare.ts';

function holdsUsersValue(component: Component, part: ValuePath[0], name: string, moment: Moment): boolean {
  const changed = component.changes?.get(`${part} ${name}`);
  if (!changed || changed.moment > moment) return false;
  const holdsItAt = (at: Moment): boolean => !differ(valueAt(component, part, name, at), changed.value);
  const since = component.values.all().filter((values) => values.moment >= changed.moment && values.moment <= moment);
  return holdsItAt(moment) && since.every((values) => holdsItAt(values.moment));
}

/** Whether a member has held, ever since, the value that the user gave it, or gave to its provider. */
export function isEdited(component: Component, part: ValuePath[0], name: string, moment: Moment): boolean {
  if (holdsUsersValue(component, part, name, moment)) return true;
  if (part !== 'cascades') return false;
  const cascade = component.values.at(moment)?.cascades?.find(({ property }) => property === name);
  if (!cascade || cascade.fixed || cascade.provider === 'root') return false;
  const provider = componentById(component, cascade.provider);
  return !!provider && holdsUsersValue(provider, 'parameters', 'Value', moment);
}
