import { memoised } from '../../common/cached.ts';
import type { Frame } from '../../protocol/frames.ts';
import { endOf } from '../../recording/content.ts';
import { FRAMEWORK_SEQUENCE } from '../text/frame-text.ts';

/** The frames that share one set of sequence numbers: a component's own, or a region's. */
export interface Scope {
  /** The region's index, or -1. */
  region: number;
  members: number[];
  /** Each number is above the one before, apart from splatted attributes, which share one. */
  isRising: boolean;
}

export interface Scopes {
  byRegion: Map<number, Scope>;
  /** By frame. */
  around: Scope[];
}

export const scopesOf = memoised((frames: readonly Frame[]): Scopes => {
  const root: Scope = { region: -1, members: [], isRising: true };
  const byRegion = new Map([[-1, root]]);
  const open: { scope: Scope; end: number }[] = [];
  const around = frames.map((frame, index) => {
    while ((open.at(-1)?.end ?? Infinity) <= index) open.pop();
    const scope = open.at(-1)?.scope ?? root;
    const isNumbered =
      frame.sequence !== FRAMEWORK_SEQUENCE && frame.type !== 'NamedEvent' && frame.type !== 'ComponentRenderMode';
    if (isNumbered) {
      const previous = frames[scope.members.at(-1) ?? -1];
      const step = (frame.sequence ?? NaN) - (previous?.sequence ?? -Infinity);
      scope.isRising &&= step > 0 || (step === 0 && frame.type === 'Attribute');
      scope.members.push(index);
    }
    if (frame.type === 'Region') {
      const inner: Scope = { region: index, members: [], isRising: true };
      byRegion.set(index, inner);
      open.push({ scope: inner, end: endOf(frame, index) });
    }
    return scope;
  });
  return { byRegion, around };
});
