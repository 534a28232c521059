import { KnownSecrets } from '../../../common/known-secrets.ts';
import type { Failure } from '../../../protocol/batch.ts';
import type { ParsedException } from '../../batch/exception-text.ts';
import { secretsInPreview } from '../../secrets/named-values.ts';
import type { Value } from '../mono/types.ts';
import { readInfo } from './component-info.ts';
import { declaresAny } from './component-shape.ts';
import { readValues } from './component-values.ts';
import { ASYNC_LOADING, TYPES } from './names.ts';
import type { Renderer } from './renderer.ts';

const MOST_SUSPECTS = 50;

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

/** A component that throws before its first batch has no values on record, from which saving could learn its secrets. */
function withoutHeldSecrets(renderer: Renderer, suspects: Value[], message: string): string {
  const known = new KnownSecrets();
  for (const state of suspects.slice(0, MOST_SUSPECTS)) {
    const { parameters = [], fields = [] } = readValues(renderer, state);
    for (const { name, value } of [...parameters, ...fields]) {
      for (const { text, isCut } of secretsInPreview(name, value.text)) known.add(text, 'redacted', isCut);
    }
  }
  return known.removeFrom(message);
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
  const [type, ...otherTypes] = new Set(suspects.map((state) => renderer.componentOf(state).type));
  const [first] = suspects;
  const message = withoutHeldSecrets(renderer, suspects, failure.message);
  if (!first || !type || otherTypes.length) return { ...failure, message };
  return {
    ...failure,
    message,
    component: ids.length === 1 ? ids[0] : ids.find((id) => id === handling),
    componentType: type.name,
    componentNamespace: type.namespace,
    newComponent: ids.some(hasBeenShown) ? undefined : describeNew(renderer, first),
  };
}
