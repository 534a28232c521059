import type { VNode } from 'preact';
import type { Supplier } from '../../../analysis/cascades/map.ts';

/** What a provider and a consumer are matched by. */
export const TypeAndName = ({ type, name, source }: Pick<Supplier, 'type' | 'name' | 'source'>): VNode => (
  <span class="clip terms" title={type ?? source}>
    <b>{type ?? source ?? 'unknown type'}</b>
    {name && ` “${name}”`}
  </span>
);
