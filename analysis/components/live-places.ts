import type { Place } from '../../protocol/page-commands.ts';
import type { ContentNode } from '../../recording/content.ts';
import { LIVE } from '../../recording/history.ts';
import { isAlive, logicalParentOf, parentOf, type Component, type Output } from '../../recording/model.ts';
import { placeOf } from '../../recording/places.ts';
import type { Recording } from '../../recording/recording.ts';
import { ancestorsOf } from '../../recording/tree.ts';
import { frameIndexes } from '../diff/pairing.ts';
import { nodesAt } from '../diff/simulated-diff.ts';
import { touchesOf } from '../diff/touches.ts';
import { outline } from '../frames/outline.ts';
import { shownFrames } from '../frames/shown-frames.ts';

const RENDERS_FOLLOWED = 200;

/** A component, or one frame of one of its renders. */
export interface Target {
  component: Component;
  output?: Output;
  frame?: number;
}

/** An attribute or a capture stands for the element that it is on, and a region for the nodes in it. */
function nodesOfFrame(output: Output, index: number): ContentNode[] {
  const frames = shownFrames(output);
  const own = nodesAt(frames, index);
  const wanted = new Set(own.length || frames[index]?.type === 'Region' ? own : [outline(frames)[index]?.owner]);
  return [...frameIndexes(output)].flatMap(([node, at]) => (wanted.has(at) ? node : []));
}

/** What nodes of a past render have become. */
function followed(recording: Recording, component: Component, output: Output, nodes: ContentNode[]): ContentNode[] {
  const outputs = component.outputs.all();
  const later = outputs.slice(outputs.lastIndexOf(output) + 1);
  let found = later.length > RENDERS_FOLLOWED ? [] : nodes;
  let previous = output;
  for (const next of found.length ? later : []) {
    const render = next.origin && recording.batch(next.origin.batch)?.renders[next.origin.index];
    const kept =
      next.content === previous.content
        ? undefined
        : render
          ? touchesOf(render).kept
          : new Map<ContentNode, ContentNode>();
    if (kept) found = found.flatMap((node) => kept.get(node) ?? []);
    previous = next;
  }
  return found;
}

/** The components that show, somewhere else on the page, section content from inside this one. */
function sentAway(component: Component): Component[] {
  return [...component.renderer.components.values()].filter(
    (each) =>
      isAlive(each, LIVE) &&
      logicalParentOf(each) !== parentOf(each) &&
      ancestorsOf(each, logicalParentOf).has(component) &&
      !ancestorsOf(each).has(component),
  );
}

/** Where a target is on the page now. Empty when it has gone. */
export function livePlaces(recording: Recording, { component, output, frame }: Target): Place[] {
  const places =
    output && frame !== undefined
      ? followed(recording, component, output, nodesOfFrame(output, frame)).map((node) =>
          placeOf(component, LIVE, node),
        )
      : [component, ...sentAway(component)].map((each) => placeOf(each, LIVE));
  return places.filter((place) => place !== undefined);
}
