import type { ValuePath } from '../../../protocol/channel.ts';
import type { Cascade, ComponentValues, Provision } from '../../../protocol/components.ts';
import type { Expansion, Member, Preview } from '../../../protocol/values.ts';
import type { Value } from '../mono/types.ts';
import { valuesIn } from '../values/collections.ts';
import { expand } from '../values/expand.ts';
import { preview, unknownPreview } from '../values/preview.ts';
import { shapeOf, type Slot } from './component-shape.ts';
import { CASCADE, PROVIDER, ROOT_SOURCE, STATE, TYPES, WATCHED_CASCADES } from './names.ts';
import type { Renderer } from './renderer.ts';
import { serviceState } from './service-state.ts';

const COMPUTED = 'its getter computes it, and RenderScope runs none of your code';

function previewSlot(renderer: Renderer, state: Value, slot: Slot | undefined): Preview {
  const field = slot?.field;
  return field
    ? preview(renderer, () => renderer.mono.read(renderer.componentOf(state), field), state)
    : unknownPreview(COMPUTED);
}

const isProvider = ({ mono }: Renderer, value: Value): boolean => mono.types.inherits(value.type, TYPES.cascadingValue);

function supplierOf(renderer: Renderer, supplier: Value): Pick<Cascade, 'provider' | 'source' | 'fixed'> {
  const { mono } = renderer;
  const provider = renderer.idOfComponent(supplier);
  if (provider === undefined) {
    const fixed = mono.tryGet(supplier, ROOT_SOURCE.fixed) && mono.bool(supplier, ROOT_SOURCE.fixed);
    return { provider: 'root', source: supplier.type.name, fixed };
  }
  return { provider, fixed: isProvider(renderer, supplier) ? mono.bool(supplier, PROVIDER.fixed) : undefined };
}

function readCascades(renderer: Renderer, state: Value): Cascade[] {
  const { mono } = renderer;
  const shape = shapeOf(mono, renderer.componentOf(state).type);
  const list = mono.get(state, STATE.cascades);
  const bindings = valuesIn(mono, mono.tryGet(list, WATCHED_CASCADES.list) ?? list);
  if (!bindings.length && !shape.cascades.size) return [];
  const suppliers = new Map(
    bindings.map((binding) => [mono.text(binding, ...CASCADE.property) ?? '', mono.get(binding, CASCADE.supplier)]),
  );
  // Blazor lists only the parameters that found a supplier, and some of those come from other attributes.
  return Array.from(new Set([...shape.cascades.keys(), ...suppliers.keys()]), (property) => {
    const supplier = suppliers.get(property);
    const field = shape.properties.get(property)?.field;
    return {
      property,
      name: shape.cascades.get(property) ?? null,
      type: field && mono.types.at(field.type).name,
      ...(supplier ? supplierOf(renderer, supplier) : { provider: null }),
      value: previewSlot(renderer, state, shape.properties.get(property)),
    };
  });
}

function readProvision(renderer: Renderer, state: Value): Provision | undefined {
  const { mono } = renderer;
  const component = renderer.componentOf(state);
  const declared = mono.types.lineage(component.type).find(({ id }) => id === TYPES.cascadingValue)?.args[0];
  if (!declared) return undefined;
  return {
    name: mono.text(component, PROVIDER.name),
    type: declared.name,
    fixed: mono.bool(component, PROVIDER.fixed),
    value: preview(renderer, () => mono.get(component, PROVIDER.value), state),
  };
}

export function readValues(renderer: Renderer, state: Value): ComponentValues {
  const { mono } = renderer;
  const component = renderer.componentOf(state);
  const shape = shapeOf(mono, component.type);
  const member = (slot: Slot): Member => ({ name: slot.name, value: previewSlot(renderer, state, slot) });
  const service = ({ name, field }: Required<Slot>): Member => {
    const held = mono.read(component, field);
    const { type, at } = held;
    const value: Preview = at ? { kind: 'object', text: type.name, expandable: true } : { kind: 'null', text: 'null' };
    return {
      name,
      value: { ...value, type: type.name },
      injected: true,
      state: serviceState(renderer, component, name, held),
    };
  };
  const cascades = readCascades(renderer, state);
  // Such as a property that is supplied from the query, which stands among the cascading values.
  const fields = shape.fields.filter(({ name }) => !cascades.some(({ property }) => property === name));
  return {
    id: renderer.idOf(state),
    parameters: shape.parameters.map((slot) =>
      slot.name === shape.catchAll ? { ...member(slot), catchAll: true } : member(slot),
    ),
    fields: fields.map((slot) => (slot.injected ? service(slot) : member(slot))),
    cascades,
    provides: readProvision(renderer, state),
  };
}

/** The states that a provider notifies when its value changes. */
export function subscribersOf(renderer: Renderer, state: Value): Value[] {
  const component = renderer.componentOf(state);
  return isProvider(renderer, component)
    ? valuesIn(renderer.mono, renderer.mono.get(component, PROVIDER.subscribers))
    : [];
}

export function expandMember(
  renderer: Renderer,
  state: Value,
  [part, name, ...steps]: ValuePath,
  start: number,
): Expansion {
  const component = renderer.componentOf(state);
  const shape = shapeOf(renderer.mono, component.type);
  const slot = part === 'fields' ? shape.fields.find((each) => each.name === name) : shape.properties.get(name);
  if (!slot?.field) throw new Error(`${component.type.name} has no readable member ${name}`);
  return expand(renderer, state, renderer.mono.read(component, slot.field), steps, start);
}
