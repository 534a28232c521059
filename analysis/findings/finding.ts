import type { SourceLocation } from '../../protocol/components.ts';
import { nameOf, type Component } from '../../recording/model.ts';
import { authorOfTag } from '../components/authors.ts';
import { nearestShown } from '../components/my-tree.ts';
import type { Ownership } from '../components/ownership.ts';
import { sentences, type Cost, type Rule, type Sighting } from './rule.ts';
import { tagOf } from './wording.ts';

/** The sightings of one problem, summed. */
export interface Problem {
  rule: Rule;
  worst: Sighting;
  cost: Cost;
  occurrences: number;
}

/** A problem, once, with its worst occurrence as the evidence. */
export interface Finding
  extends
    Pick<
      Sighting,
      'subject' | 'severity' | 'component' | 'source' | 'isUnplaced' | 'batch' | 'render' | 'message' | 'fix'
    >,
    Omit<Problem, 'worst'> {
  /** The rule's id and the subject. */
  id: string;
  /** The component, and the others involved. */
  components: Component[];
  /** Only the library's authors can fix it. */
  isInLibrary: boolean;
}

const GUESSED = 'Which component wrote the tag is likely, but not confirmed.';

const checkYourTag = (tag: string): string =>
  `Check what you pass to <${tag}>, and the set-up that its library needs. If both are right, report it to the library.`;

/** The same sighting, addressed to the user's nearest tag around it. */
function fromOutside(sighting: Sighting, ownership: Ownership): Sighting {
  const { component, severity, message, others = [], fixFromOutside } = sighting;
  if (!fixFromOutside && severity !== 'error') return sighting;
  const advise = fixFromOutside ?? checkYourTag;
  const outer = nearestShown(component, ownership.isMine);
  if (!outer || ownership.isOwn(outer)) return { ...sighting, fix: advise(tagOf(component)) };
  const tag = authorOfTag(outer);
  return {
    ...sighting,
    component: tag.component,
    tag,
    source: undefined,
    others: [outer, component, ...others],
    message: `Inside the <${tagOf(outer)}> of ${nameOf(tag.component)}: ${message}`,
    fix: advise(tagOf(outer)),
  };
}

/** With no line of its own, a finding has the start of its component's file. */
function sourceOf({ source, tag, component }: Sighting): SourceLocation | undefined {
  const file = component.info.source;
  return source ?? tag?.source ?? (file && { ...file, near: true });
}

export function findingOf(id: string, { worst, ...sums }: Problem, ownership: Ownership): Finding {
  const sighting = ownership.isOwn(worst.component) ? worst : fromOutside(worst, ownership);
  const { subject, component, tag, isUnplaced, others = [], batch, render, fix } = sighting;
  const isInLibrary = !ownership.isOwn(component);
  const isGuess = tag?.certainty === 'guess' && !!component.info.type;
  const isDoubtful = sighting.severity === 'warning' && (isInLibrary || isGuess);
  return {
    id,
    ...sums,
    subject,
    severity: isDoubtful ? 'hint' : sighting.severity,
    component,
    components: [...new Set([isUnplaced ? undefined : component, ...others])].filter((each) => each !== undefined),
    source: sourceOf(sighting),
    isUnplaced,
    batch,
    render,
    message: sentences(sighting.message, isGuess && GUESSED),
    fix,
    isInLibrary,
  };
}

/** Whether it belongs in the default list, which has only what the user can act on. */
export const isForUser = ({ isInLibrary, severity }: Finding): boolean => !isInLibrary || severity === 'error';

/** `muted` holds the ids of rules and of single findings. */
export const isMuted = ({ id, rule }: Finding, muted: ReadonlySet<string>): boolean =>
  muted.has(id) || muted.has(rule.id);
