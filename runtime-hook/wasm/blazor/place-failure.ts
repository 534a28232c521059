import type { Failure } from '../../../protocol/batch.ts';
import type { ParsedException } from '../../batch/exception-text.ts';
import type { Value } from '../mono/types.ts';
import { readInfo } from './component-info.ts';
import { declaresAny } from './component-shape.ts';
import { readValues } from './component-values.ts';
import { ASYNC_LOADING, TYPES } from './names.ts';
import type { Renderer } from './renderer.ts';

/** The components of the innermost type on the stack that has any. */
function suspectsOf(renderer: Renderer, owners: string[]): Value[] {
  const states = renderer.states();
  for (const owner of new Set(owners)) {
    if (owner === TYPES.componentBase) continue;
    const fitting = states.filter((state) =>
      renderer.mono.types.lineage(renderer.componentOf(state).type).some(({ id }) => id.replaceAll('+', '.') === owner),
    );
    if (fitting.length) return fitting;
  }
  return [];
}

function describeNew(renderer: Renderer, state: Value): Failure['newComponent'] {
  const { fields = [] } = readValues(renderer, state);
  return {
    info: readInfo(renderer, state, undefined),
    nullFields: fields.flatMap(({ name, value, injected }) => (value.kind === 'null' && !injected ? name : [])),
    loadsAsync: declaresAny(renderer.mono, renderer.componentOf(state).type, ASYNC_LOADING) || undefined,
  };
}

/** The stack names a type. The instance is given only when it is the one in action, or the only one that fits. */
export function placeFailure(
  renderer: Renderer,
  { failure, owners }: ParsedException,
  handling: number | undefined,
  hasBeenShown: (id: number) => boolean,
): Failure {
  const suspects = suspectsOf(renderer, owners);
  const ids = suspects.map((state) => renderer.idOf(state));
  const types = [...new Set(suspects.map((state) => renderer.componentOf(state).type.name))];
  const [first] = suspects;
  if (!first || types.length > 1) return failure;
  return {
    ...failure,
    component: ids.length === 1 ? ids[0] : ids.find((id) => id === handling),
    componentType: types[0],
    newComponent: ids.some(hasBeenShown) ? undefined : describeNew(renderer, first),
  };
}
