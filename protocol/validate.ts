import * as v from 'valibot';
import { cached } from '../common/cached.ts';
import { BACKSLASH, DOUBLE_QUOTE, isClosingBracket, isOpeningBracket } from '../common/json-codes.ts';
import { PROTOCOL_VERSION } from './channel.ts';
import { Entry, HookMessage, PageStatus } from './messages.ts';
import { PackedMessage } from './packed.ts';
import { exactTest, type Test } from './quick-check.ts';

/** Input from a page or a file is not what the protocol allows. */
export class ProtocolError extends Error {}

/** Parsed, an empty object takes twenty times its text. Real messages have one object in some fifty characters. */
const MOST_OBJECTS = 8_000_000;
/** A message needs about ten. */
const DEEPEST_NESTING = 64;

const tests = new Map<v.GenericSchema, Test>();

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Counts the brackets outside strings. */
function checkShape(json: string): void {
  let count = 0;
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === BACKSLASH) {
      at++;
    } else if (code === DOUBLE_QUOTE) {
      isInString = !isInString;
    } else if (!isInString && isClosingBracket(code)) {
      depth--;
    } else if (!isInString && isOpeningBracket(code)) {
      if (++count > MOST_OBJECTS) throw new ProtocolError(`it has more than ${MOST_OBJECTS} objects`);
      if (++depth > DEEPEST_NESTING) throw new ProtocolError(`it is nested more than ${DEEPEST_NESTING} deep`);
    }
  }
}

function parse<Schema extends v.GenericSchema>(schema: Schema, json: unknown): v.InferOutput<Schema> {
  const text = typeof json === 'string' ? json : '';
  // Counting those inside strings too is several times as quick, and settles nearly every case.
  if (text.length > MOST_OBJECTS && countOf('{', text) + countOf('[', text) > MOST_OBJECTS) checkShape(text);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    checkShape(text);
    throw new ProtocolError('it is not JSON');
  }
  const fitsExactly = cached(tests, schema, () => exactTest(schema));
  if (fitsExactly(data)) return data;
  checkShape(text);
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;
  // The offending value is left out: it is untrusted text of any length.
  const [issue] = result.issues;
  const member = v.getDotPath(issue) ?? 'it';
  const expected = issue.expected ?? 'a whole number';
  throw new ProtocolError(`${member} should be ${expected}`);
}

const Sent = v.variant('kind', [...HookMessage.options, ...PackedMessage.options]);

function checkVersion(message: HookMessage | PackedMessage): void {
  if (message.kind === 'page' && message.protocol !== PROTOCOL_VERSION) {
    throw new ProtocolError(`its hook speaks protocol ${message.protocol}, and this is ${PROTOCOL_VERSION}`);
  }
}

/** Read a live page with `MessageReader`, which also unpacks. */
export function parseSent(json: unknown): HookMessage | PackedMessage {
  const message = parse(Sent, json);
  checkVersion(message);
  return message;
}

export function parseEntry(json: string): Entry {
  const entry = parse(Entry, json);
  checkVersion(entry.message);
  return entry;
}

export const parseStatus = (json: unknown): PageStatus => parse(PageStatus, json);
