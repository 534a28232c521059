import { cached } from '../../../common/cached.ts';
import type { Member } from '../../../protocol/values.ts';
import type { TypeDefinition } from '../metadata/images.ts';
import { fieldBehind, propertiesOf } from '../metadata/properties.ts';
import type { Mono } from '../mono/mono.ts';
import type { ManagedType, Value } from '../mono/types.ts';
import { fingerprintedPreview } from '../values/fingerprint.ts';
import { namedFields } from '../values/members.ts';
import { shapeOf } from './component-shape.ts';
import { readInMarkup } from './member-uses.ts';
import type { Renderer } from './renderer.ts';

const MOST_MEMBERS = 8;

const readByType = /* @__PURE__ */ new Map<ManagedType, Map<string, Set<string>>>();
const aliasesByType = /* @__PURE__ */ new Map<ManagedType, Map<string, string | undefined>>();

const isFramework = ({ namespace }: ManagedType): boolean => /^(System|Microsoft)\b/.test(namespace);

const ownDefinitions = (mono: Mono, type: ManagedType): TypeDefinition[] =>
  mono.types.lineage(type).flatMap((each) => (isFramework(each) ? [] : (each.definition ?? [])));

/** By property, the field that its getter only returns. */
const aliasesOf = (mono: Mono, type: ManagedType): Map<string, string | undefined> =>
  cached(aliasesByType, type, () => {
    const pairs = ownDefinitions(mono, type).flatMap((definition) =>
      propertiesOf(definition).map((property) => [property.name, fieldBehind(definition.image, property)] as const),
    );
    return new Map(pairs);
  });

/** The members of a service that a component's markup reads. For a computed one, the collections stand in. */
export function serviceState(renderer: Renderer, component: Value, property: string, service: Value): Member['state'] {
  const { mono } = renderer;
  if (!service.at || isFramework(service.type) || !shapeOf(mono, component.type).debug) return undefined;
  const names = cached(readByType, component.type, () => readInMarkup(ownDefinitions(mono, component.type))).get(
    property,
  );
  if (!names) return undefined;
  const fields = namedFields(mono, service.type);
  const aliases = aliasesOf(mono, service.type);
  const read = [...names].map((wanted) =>
    fields.find(({ name, field }) => name === wanted || field.name === aliases.get(wanted)),
  );
  const members = fields.flatMap((each) => {
    const isRead = read.includes(each);
    if (!isRead && !read.includes(undefined)) return [];
    const value = fingerprintedPreview(renderer, () => mono.read(service, each.field));
    return isRead || value.kind === 'collection' ? { name: each.name, value } : [];
  });
  return members.length ? members.slice(0, MOST_MEMBERS) : undefined;
}
