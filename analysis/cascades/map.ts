import { cached } from '../../common/cached.ts';
import type { Cascade, Provision } from '../../protocol/components.ts';
import type { Moment } from '../../recording/history.ts';
import { logicalParentOf, nameOf, componentById, type Component } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { ancestorsOf, treeAt } from '../../recording/tree.ts';

export interface Binding {
  component: Component;
  cascade: Cascade;
}

/** The consumers of one supplier that are of one type and take it in one property. */
export interface ConsumerGroup {
  label: string;
  bindings: Binding[];
}

/** A provider in the tree, a root-level supplier, or the absence of any. */
export interface Supplier extends Partial<Provision> {
  key: string;
  kind: 'provider' | 'root' | 'none';
  provider?: Component;
  /** The type of a root-level supplier. */
  source?: string;
  /** How many providers stand above it. */
  depth: number;
  /** The nearest provider above it with the same type and name, which it hides from all below. */
  overrides?: Supplier;
  above?: Supplier;
  groups: Map<string, ConsumerGroup>;
}

export const sameName = (a: string | null | undefined, b: string | null | undefined): boolean =>
  (a ?? '').toLowerCase() === (b ?? '').toLowerCase();

export const bareType = (type: string | undefined): string | undefined => type?.replace(/\?$/, '');

/** `CascadingValueSource<Tide>` supplies `Tide`. Other root-level suppliers, as of the query string, have no one type. */
const typeSuppliedBy = (source = ''): string | undefined => /^CascadingValueSource<(.*)>$/.exec(source)?.[1];

function supplierKey({ renderer }: Component, { provider, source, name, type }: Cascade): string {
  if (typeof provider === 'number') return componentById({ renderer }, provider)?.id ?? '';
  return `${provider} ${renderer.number} ${provider ? source : type} ${name?.toLowerCase()}`;
}

/** Root-level suppliers first, then providers with each under the one above it, then what nothing supplies. */
export function cascadeMap(recording: Recording, moment: Moment): Supplier[] {
  const components = treeAt(recording, moment).map(({ component }) => component);
  const suppliers = new Map<string, Supplier>();
  for (const provider of components) {
    const provides = provider.values.at(moment)?.provides;
    if (provides)
      suppliers.set(provider.id, {
        key: provider.id,
        kind: 'provider',
        provider,
        ...provides,
        depth: 0,
        groups: new Map(),
      });
  }
  for (const component of components) {
    for (const cascade of component.values.at(moment)?.cascades ?? []) {
      const { provider, name, fixed, value, source, property } = cascade;
      const key = supplierKey(component, cascade);
      const sole = typeSuppliedBy(source);
      const supplier = cached(suppliers, key, (): Supplier => ({
        key,
        name,
        depth: 0,
        groups: new Map(),
        ...(provider === null
          ? { kind: 'none', type: cascade.type }
          : { kind: 'root', source, fixed, type: sole, value: sole ? value : undefined }),
      }));
      const label = `${nameOf(component)}.${property}`;
      cached(supplier.groups, label, () => ({ label, bindings: [] })).bindings.push({ component, cascade });
    }
  }
  return arranged([...suppliers.values()], suppliers);
}

function arranged(all: Supplier[], byKey: Map<string, Supplier>): Supplier[] {
  const roots = all.filter(({ kind }) => kind === 'root');
  const below = new Map<Supplier | undefined, Supplier[]>();
  for (const supplier of all) {
    if (!supplier.provider) continue;
    const nearest = [...ancestorsOf(supplier.provider, logicalParentOf)].find(({ id }) => byKey.has(id));
    supplier.above = nearest && byKey.get(nearest.id);
    cached(below, supplier.above, () => []).push(supplier);
  }

  const ordered: Supplier[] = [];
  const stack = (below.get(undefined) ?? []).toReversed();
  for (let supplier = stack.pop(); supplier; supplier = stack.pop()) {
    const { type, name, above, provider } = supplier;
    const isTwin = (other: Supplier): boolean => other.type === type && sameName(other.name, name);
    supplier.depth = above ? above.depth + 1 : 0;
    for (let each = above; each && !supplier.overrides; each = each.above) if (isTwin(each)) supplier.overrides = each;
    supplier.overrides ??= roots.find(
      (root) => isTwin(root) && root.key.startsWith(`root ${provider?.renderer.number} `),
    );
    ordered.push(supplier);
    for (const inner of (below.get(supplier) ?? []).toReversed()) stack.push(inner);
  }
  return [...roots, ...ordered, ...all.filter(({ kind }) => kind === 'none')];
}

export const bindingsOf = ({ groups }: Supplier): Binding[] => [...groups.values()].flatMap(({ bindings }) => bindings);
