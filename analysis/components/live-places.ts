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
  const standsForOwner = !own.length && frames[index]?.type !== 'Region';
  const wanted = new Set(standsForOwner ? [outline(frames)[index]?.owner] : own);
  return [...frameIndexes(output)].flatMap(([node, at]) => (wanted.has(at) ? node : []));
}

/** What nodes of a past render have become. */
function liveNodes(recording: Recording, component: Component, output: Output, nodes: ContentNode[]): ContentNode[] {
  const outputs = component.outputs.all();
  const later = outputs.slice(outputs.lastIndexOf(output) + 1);
  if (!nodes.length || later.length > RENDERS_FOLLOWED) return [];
  let found = nodes;
  let content = output.content;
  for (const next of later) {
    if (next.content === content) continue;
    content = next.content;
    const render = next.origin && recording.batch(next.origin.batch)?.renders[next.origin.index];
    // Only a render's edits tell which node became which.
    if (!render) return [];
    const { kept } = touchesOf(render);
    found = found.flatMap((node) => kept.get(node) ?? []);
  }
  return found;
}

/** The components that show, somewhere else on the page, section content from inside this one. */
function sectionsShownElsewhere(component: Component): Component[] {
  return [...component.renderer.components.values()].filter((other) => {
    const showsSection = isAlive(other, LIVE) && logicalParentOf(other) !== parentOf(other);
    if (!showsSection) return false;
    const isWrittenInside = ancestorsOf(other, logicalParentOf).has(component);
    return isWrittenInside && !ancestorsOf(other).has(component);
  });
}

/** Where a target is on the page now. Empty when it has gone. */
export function livePlaces(recording: Recording, { component, output, frame }: Target): Place[] {
  if (!output || frame === undefined) {
    const components = [component, ...sectionsShownElsewhere(component)];
    return components.map((each) => placeOf(each, LIVE)).filter((place) => place !== undefined);
  }
  const nodes = liveNodes(recording, component, output, nodesOfFrame(output, frame));
  return nodes.map((node) => placeOf(component, LIVE, node)).filter((place) => place !== undefined);
}
