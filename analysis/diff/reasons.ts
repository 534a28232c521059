import type { Edit, Frame } from '../../protocol/frames.ts';
import { keyOf } from '../frames/siblings.ts';
import { frameText, sequenceText } from '../text/frame-text.ts';
import type { Decision } from './matching.ts';
import type { Pairing } from './pairing.ts';

const named = (frame: Frame): string => (frame.type === 'Region' ? 'Region ' : '') + sequenceText(frame);

function whyAlone({ rule, old }: Decision, frame: Frame, facing: Frame | undefined, other: readonly Frame[]): string {
  const [here, there, done] = old === undefined ? ['new', 'old', 'inserted'] : ['old', 'new', 'removed'];
  const so = `so ${frame.type === 'Region' ? 'all in it is' : 'it is'} ${done}`;
  const number = named(frame);
  const key = keyOf(frame);
  switch (rule) {
    case 'key-new':
    case 'key-gone': {
      const hasTwin =
        keyOf(facing) === key || (key && other.length < 2000 && other.some((each) => keyOf(each) === key));
      return `Its key is missing from the ${there} siblings, ${so}${hasTwin ? '. A key that prints alike is another object, or has another parent' : ''}`;
    }
    case 'beside-key':
      return `It has no key, and faces key ${keyOf(facing)}, which is kept, ${so}`;
    case 'loop-longer':
    case 'loop-shorter':
      return `${number} repeats, as in a loop, and the ${there} frames have fewer rounds, ${so}`;
    case 'sequence-late':
      return facing
        ? `${number} is in both, but the numbers are out of order: here the ${there} frames are at ${sequenceText(facing)}, ${so}`
        : `${number} is in both, but the numbers are out of order: the ${there} frames have ended, ${so}`;
    case 'other-sort':
      return `${key ? `Key ${key}` : number} is ${frameText(frame, 24)} in the ${here} frames and ${facing ? frameText(facing, 24) : 'another frame'} in the ${there}, ${so}`;
    case 'name':
      return `The ${there} element has no attribute of that name, ${so}`;
    default:
      return `${number} is missing from the ${there} frames, ${so}`;
  }
}

function whyPaired(edit: Edit, { rule }: Decision, old: Frame, next: Frame): string | undefined {
  const both = rule === 'name' ? 'The name is in both' : keyOf(old) ? 'Its key is in both' : `${named(old)} is in both`;
  switch (edit.type) {
    case 'UpdateText':
    case 'UpdateMarkup':
      return `${both}, with different content, so the old node is rewritten`;
    case 'SetAttribute':
      return next.type === 'Attribute' && next.handler
        ? `${both}, but the delegate is another object, so the handler gets a new id`
        : `${both}, with different values, so it is set again`;
    case 'PermutationListEntry':
      return `${both}, at different places, so the node is moved and keeps its state`;
    case 'StepIn':
      return `${both}, and something inside differs`;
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
  const [frame, other] = old ? [old, after] : [next, before];
  return frame && whyAlone(decision, frame, other[decision.facing ?? -1], other);
}
