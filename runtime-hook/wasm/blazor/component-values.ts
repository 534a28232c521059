import type { ValuePath } from '../../../protocol/channel.ts';
import type { Cascade, ComponentValues, Provision } from '../../../protocol/components.ts';
import type { Expansion, Member, Preview } from '../../../protocol/values.ts';
import type { ManagedType, Value } from '../mono/types.ts';
import { valuesIn } from '../values/collections.ts';
import { expand } from '../values/expand.ts';
import { fingerprintedPreview } from '../values/fingerprint.ts';
import { preview, unknownPreview } from '../values/preview.ts';
import { shapeOf, type ComponentShape, type FieldSlot, type Slot } from './component-shape.ts';
import { CASCADE, PROVIDER, ROOT_SOURCE, WATCHED_CASCADES } from './names.ts';
import type { Renderer } from './renderer.ts';
import { serviceState } from './service-state.ts';

const COMPUTED = /* @__PURE__ */ unknownPreview('its getter computes it, and RenderScope runs none of your code');
const NO_SUPPLIER: Supplier = { provider: null };
const NONE: never[] = [];
Object.freeze(NONE);

type Supplier = Pick<Cascade, 'provider' | 'source' | 'fixed'>;

function previewSlot(
  renderer: Renderer,
  state: Value,
  component: Value,
  slot: Slot | undefined,
  describe = fingerprintedPreview,
): Preview {
  const field = slot?.field;
  return field ? describe(renderer, () => renderer.mono.read(component, field), state) : COMPUTED;
}

const isProvider = ({ mono }: Renderer, component: Value): boolean => !!shapeOf(mono, component.type).provided;

function supplierOf(renderer: Renderer, supplier: Value): Supplier {
  const { mono } = renderer;
  const provider = renderer.idOfComponent(supplier);
  if (provider === undefined) {
    const fixed = mono.tryGet(supplier, ROOT_SOURCE.fixed) && mono.bool(supplier, ROOT_SOURCE.fixed);
    return { provider: 'root', source: supplier.type.name, fixed };
  }
  return { provider, fixed: isProvider(renderer, supplier) ? mono.bool(supplier, PROVIDER.fixed) : undefined };
}

function readCascades(renderer: Renderer, state: Value, component: Value, shape: ComponentShape): Cascade[] {
  const { mono } = renderer;
  const list = renderer.part(state, 'cascades');
  const bindings = valuesIn(mono, mono.tryGet(list, WATCHED_CASCADES.list) ?? list);
  if (!bindings.length && !shape.cascades.size) return NONE;
  // Blazor lists only the parameters that found a supplier, and some of those come from other attributes.
  const suppliers = new Map<string, Value | undefined>();
  for (const property of shape.cascades.keys()) suppliers.set(property, undefined);
  for (const binding of bindings)
    suppliers.set(mono.text(binding, ...CASCADE.property) ?? '', mono.get(binding, CASCADE.supplier));
  const cascades: Cascade[] = [];
  for (const [property, supplier] of suppliers) {
    const slot = shape.properties.get(property);
    const { provider, source, fixed } = supplier ? supplierOf(renderer, supplier) : NO_SUPPLIER;
    const name = shape.cascades.get(property) ?? null;
    const type = slot?.field && mono.typeOf(slot.field).name;
    cascades.push({
      property,
      name,
      type,
      provider,
      source,
      fixed,
      value: previewSlot(renderer, state, component, slot),
    });
  }
  return cascades;
}

function readProvision(renderer: Renderer, state: Value, component: Value, declared: ManagedType): Provision {
  const { mono } = renderer;
  return {
    name: mono.text(component, PROVIDER.name),
    type: declared.name,
    fixed: mono.bool(component, PROVIDER.fixed),
    value: fingerprintedPreview(renderer, () => mono.get(component, PROVIDER.value), state),
  };
}

function readService(renderer: Renderer, component: Value, { name, field }: FieldSlot): Member {
  const held = renderer.mono.read(component, field);
  const type = held.type.name;
  const value: Preview = held.at
    ? { kind: 'object', text: type, type, expandable: true }
    : { kind: 'null', text: 'null', type };
  return { name, value, injected: true, state: serviceState(renderer, component, name, held) };
}

export function readValues(renderer: Renderer, state: Value): ComponentValues {
  const component = renderer.componentOf(state);
  const shape = shapeOf(renderer.mono, component.type);
  function member(slot: Slot, describe: typeof preview): Member {
    const { name } = slot;
    const value = previewSlot(renderer, state, component, slot, describe);
    if (slot.last?.value !== value)
      slot.last = name === shape.catchAll ? { name, value, catchAll: true } : { name, value };
    return slot.last;
  }
  const cascades = readCascades(renderer, state, component, shape);
  // Such as a property that is supplied from the query, which stands among the cascading values.
  const hasOtherCascades = cascades.length > shape.cascades.size;
  const fields = hasOtherCascades
    ? shape.fields.filter(({ name }) => !cascades.some(({ property }) => property === name))
    : shape.fields;
  return {
    id: renderer.idOf(state),
    // A render compares the parameters that it passes, so they need no fingerprint.
    parameters: shape.parameters.length ? shape.parameters.map((slot) => member(slot, preview)) : NONE,
    fields: fields.length
      ? fields.map((slot) =>
          slot.injected ? readService(renderer, component, slot) : member(slot, fingerprintedPreview),
        )
      : NONE,
    cascades,
    provides: shape.provided && readProvision(renderer, state, component, shape.provided),
  };
}

/** The states that a provider notifies when its value changes. */
export function subscribersOf(renderer: Renderer, state: Value): Value[] {
  const component = renderer.componentOf(state);
  return isProvider(renderer, component)
    ? valuesIn(renderer.mono, renderer.mono.get(component, PROVIDER.subscribers))
    : NONE;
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
