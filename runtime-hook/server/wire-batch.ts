import { cached } from '../../common/cached.ts';
import type { Render } from '../../protocol/batch.ts';
import type { AttributeFrame, Frame } from '../../protocol/frames.ts';
import { decodeEdit, FRAME_TYPES, type References } from '../batch/edit-decoder.ts';
import { Cursor } from './cursor.ts';

// The format of Blazor's RenderBatchWriter: little-endian 32-bit numbers, with a table of where each part starts at the end.

const FROM_END = { diffs: 20, frames: 16, disposed: 12, strings: 4 };
const EDIT_SIZE = 16;
const FRAME_SIZE = 20;

const utf16 = /* @__PURE__ */ new TextDecoder('utf-16le', { ignoreBOM: true });

/**
 * Decodes a batch as the server sends it: with no sequence numbers, keys, types, or values other than text. The
 * out-of-process WebAssembly renderer writes the same, with its strings in UTF-16.
 */
export function decodeBatch(bytes: Uint8Array, isUtf16 = false): { renders: Render[]; disposed: number[] } {
  const { view } = new Cursor(bytes);
  const int = (at: number): number => view.getInt32(at, true);
  const partStart = (fromEnd: number): number => int(bytes.length - fromEnd);
  // In a real batch no two parts share bytes. Parts that did could unfold to any size.
  let unread = bytes.length;
  const spend = (size: number): void => {
    unread -= size;
    if (unread < 0) throw new RangeError('the parts of the batch overlap');
  };
  const items = <Item>(first: number, count: number, size: number, read: (at: number) => Item): Item[] => {
    if (count < 0 || first + count * size > bytes.length)
      throw new RangeError(`a list of ${count} items does not fit the batch`);
    spend(count * size);
    return Array.from({ length: count }, (_, index) => read(first + index * size));
  };
  const countedItems = <Item>(at: number, size: number, read: (at: number) => Item): Item[] =>
    items(at + 4, int(at), size, read);

  const strings = new Map<number, string>();
  const string = (at: number): string | undefined => {
    const index = int(at);
    if (index < 0) return undefined;
    return cached(strings, index, () => {
      const cursor = new Cursor(bytes, int(partStart(FROM_END.strings) + index * 4));
      const length = isUtf16 ? 2 * view.getUint32(cursor.position, true) : cursor.varint();
      spend(length);
      return isUtf16 ? utf16.decode(cursor.take(4 + length).subarray(4)) : cursor.text(length);
    });
  };
  const text = (at: number): string => string(at) ?? '';

  const attribute = (at: number): AttributeFrame => {
    const handler = int(at + 12) + int(at + 16) * 2 ** 32;
    const name = text(at + 4);
    return handler ? { type: 'Attribute', name, handler } : { type: 'Attribute', name, text: string(at + 8) };
  };
  const frame = (at: number): Frame => {
    const type = FRAME_TYPES[int(at)];
    switch (type) {
      case 'Element':
        return { type, length: int(at + 4), name: text(at + 8) };
      case 'Text':
      case 'Markup':
        return { type, text: text(at + 4) };
      case 'Attribute':
        return attribute(at);
      case 'Component':
        return { type, length: int(at + 4), component: int(at + 8) };
      case 'Region':
        return { type, length: int(at + 4) };
      case 'ElementReferenceCapture':
        return { type, id: text(at + 4) };
      case undefined:
        throw new Error(`frame type ${int(at)} is not known`);
      default:
        return { type };
    }
  };

  const frameAt = (index: number): number => partStart(FROM_END.frames) + 4 + index * FRAME_SIZE;
  const references: References = {
    attribute: (index) => attribute(frameAt(index)),
    text: (index) => text(frameAt(index) + 4),
    subtree(index) {
      const first = frame(frameAt(index));
      return items(frameAt(index), 'length' in first ? first.length : 1, FRAME_SIZE, frame);
    },
  };
  const edit = (at: number): Render['edits'][number] =>
    decodeEdit(int(at), int(at + 4), int(at + 8), () => text(at + 12), references);

  return {
    renders: countedItems(partStart(FROM_END.diffs), 4, int).map((diff) => ({
      component: int(diff),
      edits: countedItems(diff + 4, EDIT_SIZE, edit),
      lost: 'source',
    })),
    disposed: countedItems(partStart(FROM_END.disposed), 4, int),
  };
}
