import type { ValuePath } from '../../protocol/channel.ts';
import type { Moment } from '../../recording/history.ts';
import { componentById, valueAt, type Component } from '../../recording/model.ts';

/** Whether a member has held, ever since, the value that the user gave it, or gave to its provider. */
export function isEdited(component: Component, part: ValuePath[0], name: string, moment: Moment): boolean {
  const changed = component.changes?.get(`${part} ${name}`);
  if (changed && changed.moment <= moment) {
    const since = component.values.all().filter((values) => values.moment >= changed.moment && values.moment <= moment);
    if (
      [moment, ...since.map((values) => values.moment)].every(
        (at) => valueAt(component, part, name, at)?.text === changed.text,
      )
    )
      return true;
  }
  const cascade =
    part === 'cascades' ? component.values.at(moment)?.cascades?.find(({ property }) => property === name) : undefined;
  const provider =
    cascade && !cascade.fixed && cascade.provider !== 'root' ? componentById(component, cascade.provider) : undefined;
  return !!provider && isEdited(provider, 'parameters', 'Value', moment);
}
