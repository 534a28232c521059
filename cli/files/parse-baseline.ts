import { parse, type ParseError } from 'jsonc-parser';
import * as v from 'valibot';
import { BASELINE_VERSION } from '../../analysis/findings/baseline.ts';

const BaselineFile = v.object({ renderscopeBaseline: v.number(), findings: v.array(v.string()) });

/** Its message completes the file's name. */
export class BadBaseline extends Error {}

/** The keys of the findings that a team has accepted. */
export function parseBaseline(text: string): string[] {
  if (!text.trim()) throw new BadBaseline('is empty');
  const errors: ParseError[] = [];
  let data: unknown;
  try {
    data = parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new BadBaseline('is nested too deeply to be a baseline');
  }
  const [error] = errors;
  if (error)
    throw new BadBaseline(`is not valid JSON at line ${text.slice(0, error.offset).split(/\r\n|\r|\n/).length}`);
  if (v.is(v.object({ renderscopeBaseline: v.pipe(v.number(), v.gtValue(BASELINE_VERSION)) }), data))
    throw new BadBaseline('is a baseline of a newer RenderScope: update this one');
  if (!v.is(BaselineFile, data))
    throw new BadBaseline('is not a baseline, which has "renderscopeBaseline" and a list of "findings"');
  return data.findings;
}
