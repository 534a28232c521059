import type { ComponentInfo, ComponentType } from '../../../protocol/components.ts';
import type { ManagedType, Value } from '../mono/types.ts';
import { shapeOf } from './component-shape.ts';
import { STATE } from './names.ts';
import type { Renderer } from './renderer.ts';

export const componentTypeOf = ({ name, namespace, definition }: ManagedType): ComponentType => ({
  name,
  namespace,
  assembly: definition?.image.assembly,
});

export function readInfo(renderer: Renderer, state: Value, key: ComponentInfo['key']): ComponentInfo {
  const { type } = renderer.componentOf(state);
  const { bare, razor, afterRender, debug } = shapeOf(renderer.mono, type);
  const idInField = (field: string): number | null => {
    const other = renderer.mono.get(state, field);
    return other.at ? renderer.idOf(other) : null;
  };
  return {
    id: renderer.idOf(state),
    parent: idInField(STATE.parent),
    logicalParent: idInField(STATE.logicalParent),
    type: componentTypeOf(type),
    key,
    bare,
    razor,
    afterRender,
    debug,
  };
}
