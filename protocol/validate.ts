import * as v from 'valibot';
import { cached } from '../common/cached.ts';
import { BACKSLASH, DOUBLE_QUOTE, isOpeningBracket } from '../common/json-codes.ts';
import { PROTOCOL_VERSION } from './channel.ts';
import { Entry, HookMessage, PageStatus } from './messages.ts';
import { exactTest, type Test } from './quick-check.ts';

/** Input from a page or a file is not what the protocol allows. */
export class ProtocolError extends Error {}

/** Parsed, an empty object takes twenty times its text. Real messages have one object in some fifty characters. */
const MOST_OBJECTS = 8_000_000;

const tests = new Map<v.GenericSchema, Test>();

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

function checkObjectCount(json: string): void {
  // Counting those inside strings too is several times as quick, and settles nearly every case.
  if (countOf('{', json) + countOf('[', json) <= MOST_OBJECTS) return;
  let count = 0;
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === BACKSLASH) {
      at++;
    } else if (code === DOUBLE_QUOTE) {
      isInString = !isInString;
    } else if (!isInString && isOpeningBracket(code)) {
      count++;
      if (count > MOST_OBJECTS) throw new ProtocolError(`it has more than ${MOST_OBJECTS} objects`);
    }
  }
}

function parse<Schema extends v.GenericSchema>(schema: Schema, json: unknown): v.InferOutput<Schema> {
  const text = typeof json === 'string' ? json : '';
  if (text.length > MOST_OBJECTS) checkObjectCount(text);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw new ProtocolError('it is not JSON');
  }
  const fitsExactly = cached(tests, schema, () => exactTest(schema));
  if (fitsExactly(data)) return data;
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;
  // The offending value is left out: it is untrusted text of any length.
  const [issue] = result.issues;
  const member = v.getDotPath(issue) ?? 'it';
  const expected = issue.expected ?? 'a whole number';
  throw new ProtocolError(`${member} should be ${expected}`);
}

function checkVersion(message: HookMessage): void {
  if (message.kind === 'page' && message.protocol !== PROTOCOL_VERSION) {
    throw new ProtocolError(`its hook speaks protocol ${message.protocol}, and this is ${PROTOCOL_VERSION}`);
  }
}

export function parseMessage(json: unknown): HookMessage {
  const message = parse(HookMessage, json);
  checkVersion(message);
  return message;
}

export function parseEntry(json: string): Entry {
  const entry = parse(Entry, json);
  checkVersion(entry.message);
  return entry;
}

export const parseStatus = (json: unknown): PageStatus => parse(PageStatus, json);
