import * as v from 'valibot';
import { PROTOCOL_VERSION } from './channel.ts';
import { Entry, HookMessage, PageStatus } from './messages.ts';

/** Input from a page or a file is not what the protocol allows. */
export class ProtocolError extends Error {}

function parse<Schema extends v.GenericSchema>(schema: Schema, json: unknown): v.InferOutput<Schema> {
  let data: unknown;
  try {
    data = JSON.parse(typeof json === 'string' ? json : '');
  } catch {
    throw new ProtocolError('it is not JSON');
  }
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;
  // The offending value is left out: it is untrusted text of any length.
  const [issue] = result.issues;
  throw new ProtocolError(`${v.getDotPath(issue) ?? 'it'} should be ${issue.expected ?? 'a whole number'}`);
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
