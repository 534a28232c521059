import { memoised } from '../../common/cached.ts';
import type { AttributeFrame, Frame } from '../../protocol/frames.ts';
import type { Member, Preview } from '../../protocol/values.ts';
import type { Moment } from '../../recording/history.ts';
import { parentOf, type Component } from '../../recording/model.ts';
import { kindOf } from '../values/compare.ts';

export interface Parameter extends Member {
  /** Whether the parent's markup sets it. Absent for a root, and when the parent's frames are not known. */
  supplied?: boolean;
  /** The property computes its value, so this is what the parent gave it. */
  asSupplied?: true;
}

export interface Supplied {
  /** Of the child's frame. Its parameters follow that directly. */
  index: number;
  attributes: AttributeFrame[];
}

/** An object can change inside while it stays the one that was supplied. These cannot. */
export const isPlain = (value: Preview): boolean => /^(boolean|number|string|enum|scalar|null)$/.test(kindOf(value));

/** By child, the parameters that these frames pass. */
export const suppliedIn = memoised((frames: readonly Frame[]) => {
  const children = new Map<number, Supplied>();
  let current: Supplied | undefined;
  frames.forEach((frame, index) => {
    if (frame.type === 'Component') {
      current = { index, attributes: [] };
      children.set(frame.component, current);
    } else if (frame.type === 'Attribute') {
      current?.attributes.push(frame);
    } else {
      current = undefined;
    }
  });
  return children;
});

/** By lower-case name, since Blazor ignores case there. Undefined when the parent's frames are not known. */
export function suppliedTo(component: Component, moment: Moment): Map<string, AttributeFrame> | undefined {
  const frames = parentOf(component)?.outputs.at(moment)?.frames;
  const supplied = frames && suppliedIn(frames).get(component.info.id);
  return supplied && new Map(supplied.attributes.map((attribute) => [attribute.name.toLowerCase(), attribute]));
}

/** Sets a component's parameter values beside what its parent supplied at that moment. */
export function parametersOf(component: Component, members: readonly Member[], moment: Moment): Parameter[] {
  const attributes = suppliedTo(component, moment);
  const declared = new Set(members.map(({ name }) => name.toLowerCase()));
  const hasUnmatched = [...(attributes?.keys() ?? [])].some((name) => !declared.has(name));
  return members.map((member) => {
    if (member.catchAll && hasUnmatched) return { ...member, supplied: true };
    const attribute = attributes?.get(member.name.toLowerCase());
    if (member.value.kind !== 'unknown' || !attribute?.value) return { ...member, supplied: attributes && !!attribute };
    return { ...member, value: { ...attribute.value, expandable: undefined }, supplied: true, asSupplied: true };
  });
}
