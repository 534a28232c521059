import type { MethodCode } from '../../../protocol/code.ts';
import type { SourceLocation } from '../../../protocol/components.ts';
import type { Component } from '../../../recording/model.ts';
import { codeOf } from '../../components/code-matching.ts';

/** Where the first such method of a component begins. It needs the .NET part. */
export function lineOfMethod(
  component: Component,
  isWanted: (method: MethodCode) => unknown,
): SourceLocation | undefined {
  const { file, line: own, initialises } = codeOf(component)?.methods.find(isWanted) ?? {};
  const line = own ?? initialises?.line;
  return file && line ? { file, line } : undefined;
}
