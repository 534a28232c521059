import { memoised } from '../../common/cached.ts';
import type { Frame } from '../../protocol/frames.ts';
import type { Content, ContentNode } from '../../recording/content.ts';
import type { Output } from '../../recording/model.ts';

const rebuilt = memoised((content: Content): Frame[] => {
  const frames: Frame[] = [];
  // A function on the stack closes an element, once all inside it has been added.
  const stack: (ContentNode | (() => void))[] = content.toReversed();
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (typeof next === 'function') {
      next();
    } else if (next.kind === 'element') {
      const start = frames.length;
      const frame: Frame = { type: 'Element', name: next.name, length: 0 };
      frames.push(frame);
      for (const attribute of next.attributes.values()) frames.push({ ...attribute, sequence: undefined });
      stack.push(() => {
        frame.length = frames.length - start;
      });
      for (const child of next.children.toReversed()) stack.push(child);
    } else if (next.kind === 'component') {
      frames.push({ type: 'Component', length: 1, component: next.component, name: next.name });
    } else {
      frames.push({ type: next.kind === 'text' ? 'Text' : 'Markup', text: next.text });
    }
  }
  return frames;
});

/** A render's frames or, where they are lost, as much of them as replay knows: no sequence numbers, keys, regions or parameters. */
export function shownFrames(output: Output | undefined): readonly Frame[] {
  if (!output) return [];
  return output.frames ?? rebuilt(output.content);
}
