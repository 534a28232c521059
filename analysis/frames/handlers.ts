import type { Preview } from '../../protocol/values.ts';
import { nodesOf, type Content } from '../../recording/content.ts';
import { nodeText } from '../text/frame-text.ts';

export interface Handler {
  event: string;
  element: string;
  /** Absent when the source cannot read delegates. */
  method?: Preview;
}

/** The event handlers on the elements that a component rendered. */
export function handlersOf(content: Content): Handler[] {
  return nodesOf(content).flatMap((node) => {
    if (node.kind !== 'element') return [];
    const handlers = [...node.attributes.values()].filter(({ handler }) => handler);
    return handlers.map(({ name, value }) => ({ event: name, element: nodeText(node), method: value }));
  });
}
