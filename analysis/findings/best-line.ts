import type { SourceLocation } from '../../protocol/components.ts';
import { codeOf } from '../components/code-matching.ts';
import { lengthOf } from '../interactions/interaction.ts';
import type { Interactions } from '../interactions/interactions.ts';
import type { Sighting } from './rule.ts';

/** For a sighting with no line of its own: where its component spent most time then, or else where its markup begins. */
export function nearestLine(
  { component, batch }: Pick<Sighting, 'component' | 'batch'>,
  interactions: Interactions,
): SourceLocation | undefined {
  const own = (interactions.ofBatch(batch)?.spans ?? []).filter(
    (span) => span.component === component && span.owner?.caller?.source,
  );
  const [longest] = own.sort((a, b) => lengthOf(b) - lengthOf(a));
  const builder = codeOf(component)?.methods.find(({ file, calls, assembly }) => file && calls?.[0]?.line && !assembly);
  const line = builder?.calls?.[0]?.line;
  const markup = builder?.file && line ? { file: builder.file, line } : component.info.source;
  const source = longest?.owner?.caller?.source ?? markup;
  return source && { ...source, near: true };
}
