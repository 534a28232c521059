import type { AttributeFrame, Edit, Frame } from '../../protocol/frames.ts';
import { endOf, type ContentNode } from '../../recording/content.ts';
import type { Render } from '../../recording/model.ts';
import type { Touch } from '../../recording/replay.ts';
import { keyOf } from '../frames/siblings.ts';
import { attributeValue, markupText, nodeText, nodeWithText, quoted } from '../text/frame-text.ts';
import { plural } from '../text/words.ts';
import { pairingOf, type Pairing } from './pairing.ts';
import { whyEdit } from './reasons.ts';

/** `step` moves Blazor's cursor and changes nothing. */
export type Effect = 'inserted' | 'removed' | 'changed' | 'moved' | 'step';

/** Frames from `start` up to `end`, among those before or after the render. */
interface FrameRange {
  side: 'before' | 'after';
  start: number;
  end: number;
}

export interface ExplainedEdit {
  edit: Edit;
  effect: Effect;
  sentence: string;
  /** Why the diff did it. Absent when the frames cannot tell. */
  why?: string;
  depth: number;
  /** Among `shownFrames`. Absent when the edit touches no frame. */
  frames?: FrameRange;
  /** The first frame that it touches on each side. */
  old?: number;
  new?: number;
}

export const EFFECTS: Record<Edit['type'], Effect> = {
  PrependFrame: 'inserted',
  RemoveFrame: 'removed',
  SetAttribute: 'changed',
  RemoveAttribute: 'removed',
  UpdateText: 'changed',
  UpdateMarkup: 'changed',
  StepIn: 'step',
  StepOut: 'step',
  PermutationListEntry: 'moved',
  PermutationListEnd: 'step',
};

/** Finds nodes among one side's frames. */
class FrameFinder {
  constructor(
    private readonly side: FrameRange['side'],
    private readonly indexes: Map<ContentNode, number>,
    private readonly frames: readonly Frame[],
  ) {}

  /** Names a node, with its key if it has one. */
  describe(node: ContentNode): string {
    const key = keyOf(this.frames[this.indexes.get(node) ?? -1]);
    return key ? `${nodeWithText(node)} with key ${key}` : nodeWithText(node);
  }

  /** With `whole`, up to the end of the last node's subtree. */
  range(nodes: ContentNode[], whole: boolean): FrameRange | undefined {
    const start = this.indexOf(nodes[0]);
    const last = this.indexOf(nodes.at(-1));
    const frame = this.frames[last ?? -1];
    if (start === undefined || last === undefined || !frame) return undefined;
    return { side: this.side, start, end: whole ? endOf(frame, last) : last + 1 };
  }

  attribute(element: ContentNode, name: string): FrameRange | undefined {
    const index = this.indexOf(element);
    if (index === undefined) return undefined;
    for (let start = index + 1; start < this.frames.length; start++) {
      const frame = this.frames[start];
      if (frame?.type !== 'Attribute') break;
      if (frame.name === name) return { side: this.side, start, end: start + 1 };
    }
    return undefined;
  }

  private indexOf(node: ContentNode | undefined): number | undefined {
    return node && this.indexes.get(node);
  }
}

function attributeSentence(attribute: AttributeFrame, old: AttributeFrame | undefined, element: string): string {
  const { name, handler, value } = attribute;
  if (handler) {
    const verb = old ? 'Replace' : 'Attach';
    const method = value ? `: ${value.text}` : '';
    return `${verb} the ${name} handler of ${element}${method}`;
  }
  if (!old) return `Add ${name}=${attributeValue(attribute)} to ${element}`;
  return `Change ${name} of ${element} from ${attributeValue(old)} to ${attributeValue(attribute)}`;
}

function explain(edit: Edit, { before, after }: Touch, old: FrameFinder, next: FrameFinder): [string, FrameRange?] {
  const [node] = after;
  const oldText = before && 'text' in before ? before.text : '';
  const oldAttributes = before?.kind === 'element' ? before.attributes : undefined;
  if (edit.type === 'PermutationListEnd') return ['Carry out the moves above, all at once'];
  if (edit.type === 'RemoveFrame' && before) return [`Remove ${old.describe(before)}`, old.range([before], true)];
  if (!node) return ['Insert an empty region'];

  switch (edit.type) {
    case 'PrependFrame': {
      const range = next.range(after, true);
      const what = next.describe(node);
      if (edit.frames[0]?.type !== 'Region') return [`Insert ${what} at position ${edit.sibling}`, range];
      const more = after.length > 1 ? ` and ${plural(after.length - 1, 'more node')}` : '';
      return [`Insert a region with ${what}${more} at position ${edit.sibling}`, range];
    }
    case 'SetAttribute': {
      const { attribute } = edit;
      const sentence = attributeSentence(attribute, oldAttributes?.get(attribute.name), nodeText(before ?? node));
      return [sentence, next.attribute(node, attribute.name)];
    }
    case 'RemoveAttribute': {
      const what = oldAttributes?.get(edit.name)?.handler ? `the ${edit.name} handler` : edit.name;
      return [`Remove ${what} from ${nodeText(before ?? node)}`, before && old.attribute(before, edit.name)];
    }
    case 'UpdateText':
      return [`Change text ${quoted(oldText)} to ${quoted(edit.text)}`, next.range(after, false)];
    case 'UpdateMarkup':
      return [`Replace markup ${markupText(oldText)} with ${markupText(edit.text)}`, next.range(after, false)];
    case 'PermutationListEntry':
      return [`Move ${next.describe(node)} from position ${edit.sibling} to ${edit.to}`, next.range(after, false)];
    case 'StepIn':
      return [`Step into ${nodeText(node)}`, next.range(after, false)];
    default:
      return [`Step out of ${nodeText(node)}`, next.range(after, false)];
  }
}

/** Each edit of a render in plain words, with the frames that it touched. */
export function explainEdits(render: Render, pairing: Pairing = pairingOf(render)): ExplainedEdit[] {
  const oldFrames = new FrameFinder('before', pairing.oldIndex, pairing.before);
  const newFrames = new FrameFinder('after', pairing.newIndex, pairing.after);
  return pairing.touches.map(({ edit, ...touch }) => {
    const [sentence, frames] = explain(edit, touch, oldFrames, newFrames);
    const next = frames?.side === 'after' ? frames.start : undefined;
    const old = frames?.side === 'before' ? frames.start : pairing.backward.get(next ?? -1);
    const why = whyEdit(edit, pairing, old, next);
    return { edit, effect: EFFECTS[edit.type], sentence, why, depth: touch.depth, frames, old, new: next };
  });
}
