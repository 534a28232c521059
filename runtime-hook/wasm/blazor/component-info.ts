import { memoised } from '../../../common/cached.ts';
import type { ComponentInfo, ComponentType } from '../../../protocol/components.ts';
import type { ManagedType, Value } from '../mono/types.ts';
import { shapeOf } from './component-shape.ts';
import type { Renderer } from './renderer.ts';

export const componentTypeOf = /* @__PURE__ */ memoised(
  ({ name, namespace, definition }: ManagedType): ComponentType => ({
    name,
    namespace,
    assembly: definition?.image.assembly,
  }),
);

export function parentId(renderer: Renderer, state: Value, which: 'parent' | 'logicalParent'): number | null {
  const other = renderer.part(state, which);
  return other.at ? renderer.idOf(other) : null;
}

export function readInfo(renderer: Renderer, state: Value, key: ComponentInfo['key']): ComponentInfo {
  const { type } = renderer.componentOf(state);
  const { bare, razor, afterRender, debug } = shapeOf(renderer.mono, type);
  return {
    id: renderer.idOf(state),
    parent: parentId(renderer, state, 'parent'),
    logicalParent: parentId(renderer, state, 'logicalParent'),
    type: componentTypeOf(type),
    key,
    bare,
    razor,
    afterRender,
    debug,
  };
}
