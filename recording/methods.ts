import type { Caller } from '../protocol/batch.ts';
import type { Method, Preview } from '../protocol/values.ts';
import type { RecordedBatch } from './model.ts';

// Recordings of release 0.1.0, and apps pinned to its package, give a method only in words. Those words can no longer
// change, so this file alone reads them.

const OLD_WORDING = /^(?<bind>@bind )?(?<lambda>lambda in )?(?<type>.+?)(?:\.(?<member>[^.<>]+))?$/;

function fromOldWording(text: string): Method | undefined {
  const [first = ''] = text.split(' + ');
  const { bind, lambda, type, member } = OLD_WORDING.exec(first)?.groups ?? {};
  const namesMethod = bind || lambda || member;
  if (!type || !namesMethod || first.endsWith(' of a compiled expression')) return undefined;
  if (bind) return { form: 'bind', type, member };
  return { form: lambda ? 'lambda' : 'named', type, member };
}

/** Undefined for a value that is no delegate, and for a compiled expression. */
export function methodOf(value: Preview | undefined): Method | undefined {
  if (value?.kind !== 'delegate') return undefined;
  return value.method ?? fromOldWording(value.text);
}

/** The method that handled the event which began a batch. */
export function handlerMethodOf({ dispatch, trigger }: RecordedBatch): Method | undefined {
  if (dispatch?.method) return dispatch.method;
  return trigger.handler === undefined ? undefined : fromOldWording(trigger.handler);
}

/** Whether a call stands in one of these members, or in a lambda or local function there. */
export function isCallFrom({ member, method }: Caller, members: readonly string[]): boolean {
  const names = member === undefined ? method.split('.') : [member];
  return names.some((name) => members.includes(name));
}
