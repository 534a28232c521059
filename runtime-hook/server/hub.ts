// SignalR's MessagePack protocol, as much of it as a circuit uses.
import { Cursor } from './cursor.ts';

const INVOCATION = 1;
const COMPLETION = 3;
const LAST_NUMBERED = 5;
const CLOSE = 7;
const SEQUENCE = 9;
const HAS_RESULT = 3;

/** The target of what answers a call of the page's. */
export const RESULT = '';
/** The target of the server's last message, whose argument is its reason. */
export const CLOSING = ' close';

function readList(cursor: Cursor, count: number): unknown[] {
  const items: unknown[] = [];
  while (items.length < count) items.push(readValue(cursor));
  return items;
}

/** A map comes as a flat list: the only one is the headers, which are not used. */
function readValue(cursor: Cursor): unknown {
  const tag = cursor.unsigned(1);
  if (tag < 0x80) return tag;
  if (tag < 0x90) return readList(cursor, (tag & 15) * 2);
  if (tag < 0xa0) return readList(cursor, tag & 15);
  if (tag < 0xc0) return cursor.text(tag & 31);
  if (tag === 0xc0) return null;
  if (tag === 0xc2 || tag === 0xc3) return tag === 0xc3;
  if (tag >= 0xc4 && tag <= 0xc6) return cursor.take(cursor.unsigned(1 << (tag - 0xc4)));
  if (tag >= 0xcc && tag <= 0xcf) return cursor.unsigned(1 << (tag - 0xcc));
  if (tag >= 0xd9 && tag <= 0xdb) return cursor.text(cursor.unsigned(1 << (tag - 0xd9)));
  throw new Error(`MessagePack type ${tag} was not expected`);
}

export interface HubCall {
  target: string;
  bytes: number;
  /** Decoded only on request. */
  args(): unknown[];
}

/**
 * Reads one direction of a connection. After a stateful reconnect, a message says from which number the others are sent
 * again, and those that have been seen are left out.
 */
export class HubReader {
  private next = 1;
  private highest = 0;

  /** The calls in one message of the transport. Each is a length, then [type, headers, id, target, arguments]. */
  calls(bytes: Uint8Array): HubCall[] {
    const calls: HubCall[] = [];
    const outer = new Cursor(bytes);
    while (outer.position < bytes.length) {
      const message = outer.take(outer.varint());
      const cursor = new Cursor(message, 1);
      const type = Number(readValue(cursor));
      const size = message.length;
      if (type === CLOSE) calls.push({ target: CLOSING, bytes: size, args: () => readList(new Cursor(message, 2), 1) });
      if (type === SEQUENCE) this.next = Number(readValue(cursor));
      if (type > LAST_NUMBERED || !this.isNew() || (type !== INVOCATION && type !== COMPLETION)) continue;
      const [, , target] = readList(cursor, 3);
      const rest = (): unknown => readValue(new Cursor(message, cursor.position));
      if (type === INVOCATION) calls.push({ target: String(target), bytes: size, args: () => rest() as unknown[] });
      else if (target === HAS_RESULT) calls.push({ target: RESULT, bytes: size, args: () => [rest()] });
    }
    return calls;
  }

  private isNew(): boolean {
    const isNew = this.next > this.highest;
    this.highest = Math.max(this.highest, this.next);
    this.next++;
    return isNew;
  }
}
