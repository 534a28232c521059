import { cached, memoised } from '../../common/cached.ts';
import { afterLast, withoutBracketed } from '../../common/text-parts.ts';
import type { BuilderCall, MethodCode, TypeCode } from '../../protocol/code.ts';
import type { Frame } from '../../protocol/frames.ts';
import { typeKey, type Component } from '../../recording/model.ts';

// A frame keeps the sequence number and the name that its builder call gave it, and the compiled code has both.

export interface WrittenCall {
  method: MethodCode;
  call: BuilderCall;
}

export interface CodeMatch {
  /** The methods that hold a call for every frame. Empty when the calls are spread over several. */
  methods: MethodCode[];
  /** One of those has no other call. */
  isWhole: boolean;
  /** Some frame fits only a call whose sequence number is computed. */
  isLoose: boolean;
}

const KINDS: Partial<Record<Frame['type'], BuilderCall['kind'][]>> = {
  Element: ['element'],
  Component: ['component'],
  Markup: ['markup', 'content'],
  Text: ['content'],
  Region: ['content'],
};

export const isBuilderNode = ({ type }: Frame): boolean => type in KINDS;

const keys = memoised(typeKey);

export const codeOf = ({ renderer, info }: Component): TypeCode | undefined =>
  info.type && renderer.code.get(keys(info.type));

export const methodCodeOf = (component: Component, id: number | undefined): MethodCode | undefined =>
  codeOf(component)?.methods.find((method) => method.id === id);

const callsBySequence = memoised(({ methods }: TypeCode) => {
  const calls = new Map<number | undefined, WrittenCall[]>();
  for (const method of methods) {
    for (const call of method.calls ?? []) cached(calls, call.sequence, () => []).push({ method, call });
  }
  return calls;
});

function fits({ kind, name }: BuilderCall, frame: Frame): boolean {
  if (!KINDS[frame.type]?.includes(kind)) return false;
  if (name === undefined || !('name' in frame) || name === frame.name) return true;
  if (frame.type !== 'Component') return false;
  const plain = afterLast(withoutBracketed(frame.name ?? '', '<', '>'), '.');
  // The method for a tag with inferred type arguments has the tag's namespace in its name, where the tag has.
  return name === plain || name.endsWith(`_${plain}`);
}

/** The calls that can have made a frame. Those with its very number rule out those that compute theirs. */
export function callsFor(code: TypeCode, frame: Frame): WrittenCall[] {
  const fitting = (sequence: number | undefined): WrittenCall[] =>
    callsBySequence(code)
      .get(sequence)
      ?.filter(({ call }) => fits(call, frame)) ?? [];
  const exact = fitting(frame.sequence);
  return exact.length ? exact : fitting(undefined);
}

/** Undefined unless the code has a call for every frame. Give each sequence number once. */
export function matchCode(code: TypeCode | undefined, frames: readonly Frame[]): CodeMatch | undefined {
  if (!code) return undefined;
  let methods: MethodCode[] | undefined;
  let isLoose = false;
  for (const frame of frames) {
    const calls = callsFor(code, frame);
    if (!calls.length) return undefined;
    isLoose ||= calls[0]?.call.sequence === undefined;
    const holding = calls.map(({ method }) => method);
    methods = methods?.filter((method) => holding.includes(method)) ?? holding;
  }
  return methods && { methods, isLoose, isWhole: methods.some(({ calls }) => calls?.length === frames.length) };
}
