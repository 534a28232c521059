import { shorten } from '../../common/quote.ts';
import { afterLast, withoutBracketed } from '../../common/text-parts.ts';
import type { Failure } from '../../protocol/batch.ts';
import type { SourceLocation } from '../../protocol/components.ts';

const LONGEST_MESSAGE = 2000;
const HEAD = /^([\w.]*Exception)(?:`\d+\[[^:\n]*\])?(?: \(\w+\))?: /m;
const END_OF_MESSAGE = /\n[ \t]+(?:at|--->) /;
const CALL = /^\s+at ([^(]+)\(/;
const PLACE = /^\) in (.+):line (\d+)\r?$/;

export interface ParsedException {
  failure: Failure;
  /** The full names of the types whose methods are on its stack, innermost first. */
  owners: string[];
}

/** A lambda stands in a class of the compiler's, and is named after the member that holds it. */
function splitMethod(fullName: string): { owner: string; member: string } {
  const parts = withoutBracketed(fullName, '[', ']').split('.');
  const generated = parts.findIndex((part) => part.startsWith('<'));
  const holder = /<(\w+)>[bdg]/.exec(fullName)?.[1];
  return { owner: parts.slice(0, generated).join('.'), member: holder ?? parts.at(-1) ?? '' };
}

function callIn(line: string): { owner: string; member: string; source?: SourceLocation } | undefined {
  const name = CALL.exec(line)?.[1];
  if (name === undefined) return undefined;
  const [, file, number] = PLACE.exec(line.slice(line.indexOf(') in '))) ?? [];
  return { ...splitMethod(name), source: file ? { file, line: Number(number) } : undefined };
}

function headOf(text: string): { type?: string; message: string } {
  const found = HEAD.exec(text);
  if (!found) return { message: text };
  const [message = ''] = text.slice(found.index + found[0].length).split(END_OF_MESSAGE, 1);
  return { type: afterLast(found[1] ?? '', '.'), message };
}

/** Reads what `Exception.ToString` gives. Any other text is taken as the message. */
export function parseException(text: string): ParsedException {
  const { type, message } = headOf(text);
  const calls = text.split('\n').flatMap((line) => callIn(line) ?? []);
  const own = calls.find(({ owner }) => !/^(System|Microsoft)\./.test(owner));
  const thrownAt = own && {
    method: `${afterLast(own.owner, '.').replace(/`\d+/g, '')}.${own.member}`,
    member: own.member,
    source: own.source,
  };
  return {
    failure: { type, message: shorten(message.trim(), LONGEST_MESSAGE), thrownAt },
    owners: calls.map(({ owner }) => owner),
  };
}
