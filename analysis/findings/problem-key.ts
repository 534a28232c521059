import { fullNameOf, type Component } from '../../recording/model.ts';
import type { Sighting } from './rule.ts';
import { tagOf } from './wording.ts';

/** A subject names types without their namespaces. These are the full names of those that it names. */
function typesNamedBy({ subject, component, others = [] }: Sighting): string[] {
  const words = new Set(subject.split(/[^\p{L}\p{N}_]+/u));
  const isNamed = (each: Component | undefined): each is Component =>
    !!each?.info.type &&
    tagOf(each)
      .split('.')
      .every((word) => words.has(word));
  return [...new Set([component, ...others].filter(isNamed).map(fullNameOf))].sort();
}

/** The same for all sightings of one problem. Unlike the subject, it differs between two types of one name. */
export function problemKeyOf(sighting: Sighting): string {
  const types = typesNamedBy(sighting);
  return types.length ? `${sighting.subject} (${types.join(', ')})` : sighting.subject;
}
