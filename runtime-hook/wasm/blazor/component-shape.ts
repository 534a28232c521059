import { cached } from '../../../common/cached.ts';
import type { ComponentInfo } from '../../../protocol/components.ts';
import type { Member } from '../../../protocol/values.ts';
import { isDebugBuild, namedArgument } from '../metadata/attributes.ts';
import { fieldBehind, propertiesOf } from '../metadata/properties.ts';
import type { Mono } from '../mono/mono.ts';
import { backingField } from '../mono/type-names.ts';
import type { Field, ManagedType } from '../mono/types.ts';
import { namedFields } from '../values/members.ts';
import { AFTER_RENDER, ATTRIBUTES, HANDLE_EVENT, RAZOR, TYPES } from './names.ts';

export interface Slot {
  name: string;
  /** Absent for a property whose getter computes its value. */
  field?: Field;
  /** As it was last read, in any component of the type. */
  last?: Member;
}

export interface FieldSlot extends Slot {
  field: Field;
  injected: boolean;
}

/** Which members of a component type are parameters, cascading parameters, services and plain state. */
export interface ComponentShape extends Pick<ComponentInfo, 'bare' | 'razor' | 'afterRender' | 'debug'> {
  /** It implements `IHandleEvent` itself. */
  handlesEvents: boolean;
  parameters: Slot[];
  /** The parameter that captures unmatched attributes. */
  catchAll?: string;
  /** Those marked `[CascadingParameter]`, and the name that each asks for. */
  cascades: Map<string, string | null>;
  fields: FieldSlot[];
  /** For a `CascadingValue`, the type that it supplies. */
  provided?: ManagedType;
  /** Every property that has an attribute. */
  properties: Map<string, Slot>;
}

const shapes = /* @__PURE__ */ new Map<ManagedType, ComponentShape>();

/** Unknown where trimming has removed the parameter's name. */
function isRazor(mono: Mono, type: ManagedType): boolean | undefined {
  for (const { definition } of mono.types.lineage(type)) {
    const name = definition?.image.firstParameter(definition.row, RAZOR.method);
    if (name !== undefined) return name ? name === RAZOR.parameter : undefined;
  }
  return false;
}

/** Whether a type, or a base class below `ComponentBase`, has one of these methods. */
export function declaresAny(mono: Mono, type: ManagedType, methods: string[]): boolean {
  return mono.types.lineage(type).some(({ id, definition }) => {
    if (id === TYPES.componentBase || !definition) return false;
    return methods.some((name) => definition.image.firstParameter(definition.row, name) !== undefined);
  });
}

function readShape(mono: Mono, type: ManagedType): ComponentShape {
  const cascades = new Map<string, string | null>();
  const properties = new Map<string, Slot>();
  const parameters = new Set<string>();
  const injected = new Set<string>();
  let catchAll: string | undefined;

  // From the base class down: an override inherits the attributes, and brings its own storage.
  for (const owner of [...mono.types.lineage(type)].reverse()) {
    if (!owner.definition) continue;
    const { image } = owner.definition;
    for (const property of propertiesOf(owner.definition)) {
      const { name, attributes } = property;
      if (!attributes.length && !properties.has(name)) continue;
      const storage = mono.findField(owner, backingField(name));
      const field = storage?.owner === owner ? storage : mono.findField(owner, fieldBehind(image, property) ?? '');
      properties.set(name, { name, field, last: undefined });
      for (const attribute of attributes) {
        if (attribute.type === ATTRIBUTES.inject) {
          injected.add(name);
        } else if (attribute.type === ATTRIBUTES.parameter) {
          parameters.add(name);
          if (namedArgument(image, attribute, 'CaptureUnmatchedValues')) catchAll = name;
        } else if (attribute.type === ATTRIBUTES.cascade) {
          const wanted = namedArgument(image, attribute, 'Name');
          cascades.set(name, typeof wanted === 'string' ? wanted : null);
        }
      }
    }
  }

  const shownElsewhere = new Set([...parameters, ...cascades.keys()].map(backingField));
  const isPlumbing = (field: Field): boolean =>
    field.owner.id === TYPES.componentBase || mono.types.at(field.type).id === TYPES.renderHandle;
  return {
    bare: mono.types.inherits(type, TYPES.componentBase) ? undefined : true,
    debug: type.definition && isDebugBuild(type.definition.image),
    afterRender: declaresAny(mono, type, AFTER_RENDER) || undefined,
    razor: isRazor(mono, type),
    handlesEvents: declaresAny(mono, type, HANDLE_EVENT),
    provided: mono.types.lineage(type).find(({ id }) => id === TYPES.cascadingValue)?.args[0],
    cascades,
    catchAll,
    properties,
    parameters: [...parameters].flatMap((name) => properties.get(name) ?? []),
    fields: namedFields(mono, type)
      .filter(({ name, field }) => !shownElsewhere.has(field.name) && !cascades.has(name) && !isPlumbing(field))
      .map(({ name, field }) => ({ name, field, last: undefined, injected: injected.has(name) })),
  };
}

export const shapeOf = (mono: Mono, type: ManagedType): ComponentShape =>
  shapes.get(type) ?? cached(shapes, type, () => readShape(mono, type));
