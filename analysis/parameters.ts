import type { AttributeFrame, Frame } from '../protocol/frames.ts';
import type { Member } from '../protocol/values.ts';
import type { Moment } from '../recording/history.ts';
import { parentOf, type Component } from '../recording/model.ts';

export interface Parameter extends Member {
  /** Whether the parent's markup sets it. Absent for a root, and when the parent's frames are not known. */
  supplied?: boolean;
  /** The property computes its value, so this is what the parent gave it. */
  asSupplied?: true;
}

const cache = new WeakMap<readonly Frame[], Map<number, Map<string, AttributeFrame>>>();

/** By child, then by lower-case name: Blazor ignores case in parameter names. */
function suppliedIn(frames: readonly Frame[]): Map<number, Map<string, AttributeFrame>> {
  let children = cache.get(frames);
  if (children) return children;
  cache.set(frames, (children = new Map<number, Map<string, AttributeFrame>>()));
  let current: Map<string, AttributeFrame> | undefined;
  for (const frame of frames) {
    if (frame.type === 'Component') children.set(frame.component, (current = new Map<string, AttributeFrame>()));
    else if (frame.type === 'Attribute') current?.set(frame.name.toLowerCase(), frame);
    else current = undefined;
  }
  return children;
}

/** Sets a component's parameter values beside what its parent supplied at that moment. */
export function parametersOf(component: Component, members: readonly Member[], moment: Moment): Parameter[] {
  const frames = parentOf(component)?.outputs.at(moment)?.frames;
  const attributes = frames && suppliedIn(frames).get(component.info.id);
  const declared = new Set(members.map(({ name }) => name.toLowerCase()));
  const hasUnmatched = [...(attributes?.keys() ?? [])].some((name) => !declared.has(name));
  return members.map((member) => {
    if (member.catchAll && hasUnmatched) return { ...member, supplied: true };
    const attribute = attributes?.get(member.name.toLowerCase());
    if (member.value.kind !== 'unknown' || !attribute?.value) return { ...member, supplied: attributes && !!attribute };
    return { ...member, value: { ...attribute.value, expandable: undefined }, supplied: true, asSupplied: true };
  });
}
