import type { Failure } from '../../protocol/batch.ts';

const LONGEST_MESSAGE = 2000;
const HEAD = /^(?:[\w.]+\.)?(\w*Exception)(?:`\d+\[.*?\])?(?: \(\w+\))?: ([^]*?)(?=\n\s+(?:at|--->) |$(?![^]))/m;
const CALL = /^\s+at (.+?)\(.*?\)(?: in (.+):line (\d+))?\r?$/gm;

export interface ParsedException {
  failure: Failure;
  /** The full names of the types whose methods are on its stack, innermost first. */
  owners: string[];
}

/** A lambda stands in a class of the compiler's, and is named after the member that holds it. */
function splitMethod(fullName: string): { owner: string; member: string } {
  const parts = fullName.replace(/\[.*\]/, '').split('.');
  const generated = parts.findIndex((part) => part.startsWith('<'));
  const holder = /<(\w+)>[bdg]/.exec(fullName)?.[1];
  return { owner: parts.slice(0, generated).join('.'), member: holder ?? parts.at(-1) ?? '' };
}

/** Reads what `Exception.ToString` gives. Any other text is taken as the message. */
export function parseException(text: string): ParsedException {
  const [, type, message = text] = HEAD.exec(text) ?? [];
  const calls = [...text.matchAll(CALL)].map(([, name = '', file, line]) => ({
    ...splitMethod(name),
    source: file ? { file, line: Number(line) } : undefined,
  }));
  const own = calls.find(({ owner }) => !/^(System|Microsoft)\./.test(owner));
  const thrownAt = own && {
    method: `${own.owner.replace(/.*\.|`\d+/g, '')}.${own.member}`,
    member: own.member,
    source: own.source,
  };
  return {
    failure: { type, message: message.trim().slice(0, LONGEST_MESSAGE), thrownAt },
    owners: calls.map(({ owner }) => owner),
  };
}
