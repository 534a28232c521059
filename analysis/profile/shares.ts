import { cached, memoised } from '../../common/cached.ts';
import type { Component, Output, Render } from '../../recording/model.ts';
import { authorsByRegion } from '../components/authors.ts';
import { frameIndexes } from '../diff/pairing.ts';
import { touchesOf } from '../diff/touches.ts';
import { scopesOf } from '../frames/sequence-scopes.ts';

/** The part of a render that one component's code made. */
export interface Share {
  author: Component;
  frames?: number;
  edits: number;
  /** A render is timed as a whole, so its time is divided as its frames are. */
  fraction: number;
}

/** The component that rendered a frame, unless another is known to have written it. */
function authorAt(holder: Component, output: Output, index: number | undefined): Component {
  const { frames } = output;
  if (!frames || index === undefined) return holder;
  const { byRegion, around } = scopesOf(frames);
  // The frame that opens a region counts with the fragment that it holds.
  const scope = byRegion.get(index) ?? around[index];
  const author = scope && authorsByRegion(holder, output).get(scope.region);
  return author && author.certainty !== 'guess' ? author.component : holder;
}

function editAuthors(render: Render): Component[] {
  const { component, before, after } = render;
  return touchesOf(render).touches.map(({ before: old, after: [next] }) => {
    if (next) return authorAt(component, after, frameIndexes(after).get(next));
    return before && old ? authorAt(component, before, frameIndexes(before).get(old)) : component;
  });
}

/** A render runs the fragments that other components have passed to it. This gives each author its part. */
export const sharesOf = memoised((render: Render): Share[] => {
  const { component, after, edits } = render;
  const { frames } = after;
  if (!frames?.some(({ type }) => type === 'Region'))
    return [{ author: component, frames: frames?.length, edits: edits.length, fraction: 1 }];

  const shares = new Map<Component, Required<Share>>();
  const shareOf = (author: Component): Required<Share> =>
    cached(shares, author, () => ({ author, frames: 0, edits: 0, fraction: 0 }));
  for (const index of frames.keys()) shareOf(authorAt(component, after, index)).frames++;
  if (edits.length) for (const author of editAuthors(render)) shareOf(author).edits++;
  for (const share of shares.values()) share.fraction = share.frames / frames.length;
  return [...shares.values()];
});
