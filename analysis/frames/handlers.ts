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
export const handlersOf = (content: Content): Handler[] =>
  nodesOf(content).flatMap((node) =>
    node.kind === 'element'
      ? [...node.attributes.values()]
          .filter(({ handler }) => handler)
          .map(({ name, value }) => ({ event: name, element: nodeText(node), method: value }))
      : [],
  );
