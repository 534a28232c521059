import type { Edit, Frame } from '../../protocol/frames.ts';
import { keyOf } from '../frames/siblings.ts';
import { frameText, sequenceText } from '../text/frame-text.ts';
import type { Decision } from './matching.ts';
import type { Pairing } from './pairing.ts';

const MOST_FRAMES_SEARCHED = 2000;
const LONGEST_FRAME_TEXT = 24;

/** The words for a frame that is on one side only. */
const INSERTED = { here: 'new', there: 'old', done: 'inserted' };
const REMOVED = { here: 'old', there: 'new', done: 'removed' };

const numberText = (frame: Frame): string =>
  `${frame.type === 'Region' ? 'Region' : 'Sequence number'} ${sequenceText(frame)}`;

/** Whether the other side has a key that prints as this one does. */
function hasTwinKey(key: string | undefined, facing: Frame | undefined, other: readonly Frame[]): boolean {
  if (keyOf(facing) === key) return true;
  if (!key || other.length >= MOST_FRAMES_SEARCHED) return false;
  return other.some((frame) => keyOf(frame) === key);
}

function whyAlone({ rule, old }: Decision, frame: Frame, facing: Frame | undefined, other: readonly Frame[]): string {
  const { here, there, done } = old === undefined ? INSERTED : REMOVED;
  const so = frame.type === 'Region' ? `so everything in it is ${done}` : `so it is ${done}`;
  const number = numberText(frame);
  const key = keyOf(frame);
  switch (rule) {
    case 'key-new':
    case 'key-gone': {
      const why = `Its key is missing from the ${there} siblings, ${so}`;
      if (!hasTwinKey(key, facing, other)) return why;
      return `${why}. A key there looks the same, but is another object or has another parent`;
    }
    case 'beside-key':
      return `It has no key, and the frame with the key ${keyOf(facing)} takes its place, ${so}`;
    case 'loop-longer':
    case 'loop-shorter':
      return `${number} repeats, as in a loop, and the ${there} frames have fewer iterations, ${so}`;
    case 'sequence-late': {
      const otherSide = facing
        ? `here the ${there} frames are at ${sequenceText(facing)}`
        : `the ${there} frames have ended`;
      return `${number} is in both renders, but the numbers are out of order: ${otherSide}, ${so}`;
    }
    case 'other-sort': {
      const subject = key ? `Key ${key}` : number;
      const ownText = frameText(frame, LONGEST_FRAME_TEXT);
      const facingText = facing ? frameText(facing, LONGEST_FRAME_TEXT) : 'another frame';
      return `${subject} is ${ownText} in the ${here} frames and ${facingText} in the ${there}, ${so}`;
    }
    case 'name':
      return `The ${there} element has no attribute of that name, ${so}`;
    default:
      return `${number} is missing from the ${there} frames, ${so}`;
  }
}

function pairedByText({ rule }: Decision, old: Frame): string {
  if (rule === 'name') return 'The attribute of that name';
  return keyOf(old) ? 'The frame with that key' : numberText(old);
}

function whyPaired(edit: Edit, decision: Decision, old: Frame, next: Frame): string | undefined {
  const subject = pairedByText(decision, old);
  switch (edit.type) {
    case 'UpdateText':
    case 'UpdateMarkup':
      return `${subject} has new ${edit.type === 'UpdateText' ? 'text' : 'markup'}, so the old node is rewritten`;
    case 'SetAttribute':
      return next.type === 'Attribute' && next.handler
        ? `${subject} has a delegate that is not equal to the last, so the handler gets a new id`
        : `${subject} has a new value, so it is set again`;
    case 'PermutationListEntry':
      return `${subject} has a new position, so the node is moved and keeps its state`;
    case 'StepIn':
      return `${subject} has a change inside it`;
    default:
      return undefined;
  }
}

/** Why the diff made an edit that touches these frames. */
export function whyEdit(
  edit: Edit,
  pairing: Pairing,
  at: number | undefined,
  to: number | undefined,
): string | undefined {
  const { before, after, reasons } = pairing;
  if (!before.length && edit.type === 'PrependFrame') return 'There are no old frames, so it is inserted';
  const decision = reasons?.new.get(to ?? -1) ?? reasons?.old.get(at ?? -1);
  if (!decision) return undefined;
  const old = before[decision.old ?? -1];
  const next = after[decision.new ?? -1];
  if (old && next) return whyPaired(edit, decision, old, next);
  const frame = old ?? next;
  const other = old ? after : before;
  return frame && whyAlone(decision, frame, other[decision.facing ?? -1], other);
}
