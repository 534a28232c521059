import { cached } from '../common/cached.ts';
import type { ComponentType } from '../protocol/components.ts';

export const fullName = ({ namespace, name }: ComponentType): string => (namespace ? `${namespace}.${name}` : name);

/** The component types that a recording has met, so that two of one name can be told apart. */
export class TypeIndex {
  /** By name, and then by namespace. */
  private readonly types = new Map<string, Map<string, ComponentType>>();

  get all(): ComponentType[] {
    return [...this.types.values()].flatMap((namesakes) => [...namesakes.values()]);
  }

  add(type: ComponentType | undefined): void {
    if (type) cached(this.types, type.name, () => new Map<string, ComponentType>()).set(type.namespace, type);
  }

  /** Its name, with as much of its namespace as tells it from its namesakes: `Crew.Index`. */
  distinctName(type: ComponentType): string {
    const namesakes = this.types.get(type.name);
    if (!namesakes || namesakes.size < 2) return type.name;
    const others = [...namesakes.keys()].filter((namespace) => namespace !== type.namespace);
    const parts = type.namespace.split('.');
    const endings = parts.map((_, index) => parts.slice(-index - 1).join('.'));
    const isShared = (ending: string): boolean => others.some((other) => `.${other}`.endsWith(`.${ending}`));
    return fullName({ ...type, namespace: endings.find((ending) => !isShared(ending)) ?? type.namespace });
  }
}
