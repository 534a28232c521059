import { cached } from '../common/cached.ts';
import type { Snapshot } from './batch.ts';
import type { Frame } from './frames.ts';
import type { HookMessage, MessageOf, RendererInfo } from './messages.ts';
import type { Outline, PackedMessage } from './packed.ts';
import { Unpacker, UnpackError } from './unpacker.ts';
import { parseSent, ProtocolError } from './validate.ts';

/** In characters. A longer message could be saved, and then not be opened. */
const LONGEST_UNPACKED = 192 << 20;

export interface Received {
  message: HookMessage;
  /** About as many characters as it has in a file. */
  length: number;
  /** As many as it came in. */
  sentLength: number;
}

/** A snapshot in which each component holds nothing but its children. */
function fromOutline(info: RendererInfo, { traits, ids, parents, kinds }: Outline): MessageOf<'renderer'> {
  const children = new Map<number, Frame[]>();
  const childrenOf = (id: number): Frame[] => cached(children, id, () => []);
  const snapshot: Snapshot = ids.map((id, index) => {
    const parent = parents[index] ?? id;
    if (parent !== id) childrenOf(parent).push({ type: 'Component', length: 1, component: id });
    return {
      info: { id, parent: parent === id ? null : parent, ...traits[kinds[index] ?? -1] },
      values: { id },
      frames: childrenOf(id),
      lost: 'source',
    };
  });
  return { kind: 'renderer', info: { ...info, capabilities: ['types'], isOutline: true }, snapshot };
}

/** Validates what the hooks in one tab send, and makes it whole. */
export class MessageReader {
  private readonly unpackers = new Map<number, Unpacker>();

  /**
   * Undefined for a message that builds on others from before this reader came. A snapshot follows those. Throws a
   * `ProtocolError`.
   */
  read(frame: number, json: unknown): Received | undefined {
    const sent = parseSent(json);
    const { length } = String(json);
    if (sent.kind === 'left') this.forget(frame);
    if (sent.kind === 'outline') return { message: fromOutline(sent.info, sent.outline), length, sentLength: length };
    if (!('pack' in sent)) return { message: sent, length, sentLength: length };

    const unpacker = cached(this.unpackers, frame, () => new Unpacker((thing) => JSON.stringify(thing).length));
    if (!unpacker.hasBegun && !unpacker.isDue(sent.pack)) return undefined;
    const message = unpacked(sent, unpacker);
    if (unpacker.weight > LONGEST_UNPACKED)
      throw new ProtocolError(`it stands for ${unpacker.weight} characters, and the limit is ${LONGEST_UNPACKED}`);
    return { message, length: Math.max(length, unpacker.weight + framingOf(sent)), sentLength: length };
  }

  /** The top frame takes all the others with it. */
  forget(frame: number): void {
    if (frame) this.unpackers.delete(frame);
    else this.unpackers.clear();
  }
}

type WithPack = Exclude<PackedMessage, { kind: 'outline' }>;

/** What a render or a component takes around its lists, and a batch around its renders. */
const FRAMING = { each: 80, batch: 400 };

function framingOf(sent: WithPack): number {
  const count = sent.kind === 'packed-batch' ? sent.batch.renders.length : sent.snapshot.length;
  return FRAMING.batch + count * FRAMING.each;
}

function unpacked(sent: WithPack, unpacker: Unpacker): HookMessage {
  try {
    if (sent.kind === 'packed-batch') {
      const { pack, renderer, batch } = sent;
      return { kind: 'batch', renderer, batch: { ...batch, ...unpacker.content(pack, batch) } };
    }
    const { pack, snapshot, ...rest } = sent;
    return { ...rest, kind: 'renderer', snapshot: unpacker.snapshot(pack, snapshot) };
  } catch (error) {
    throw error instanceof UnpackError ? new ProtocolError(error.message) : error;
  }
}
