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
  /** The rule's id, the subject, and the full names of the types in that. */
  key: string;
  worst: Sighting;
  cost: Cost;
  occurrences: number;
}

/** A problem, once, with its worst occurrence as the evidence. */
export interface Finding
  extends
    Pick<Sighting, 'subject' | 'severity' | 'component' | 'source' | 'isUnplaced' | 'batch' | 'render' | 'message'>,
    Omit<Problem, 'worst' | 'key'> {
  /** The rule's id and the subject. Where that would fit two findings, it is `fullId`. */
  id: string;
  /** With the full names of the types in the subject. */
  fullId: string;
  /** What to do, in words, and the lines of code that go with it. */
  advice: string;
  code: readonly string[];
  /** Both as one text, with the code on the lines after the advice. */
  fix: string;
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

export const fixTexts = (advice: string, code: readonly string[]): Pick<Finding, 'advice' | 'code' | 'fix'> => ({
  advice,
  code,
  fix: [advice, ...code].join('\n'),
});

export function findingOf({ worst, key, ...sums }: Problem, ownership: Ownership): Finding {
  const sighting = ownership.isOwn(worst.component) ? worst : fromOutside(worst, ownership);
  const { subject, component, tag, isUnplaced, others = [], batch, render, fix } = sighting;
  const isInLibrary = !ownership.isOwn(component);
  const isGuess = tag?.certainty === 'guess' && !!component.info.type;
  const isDoubtful = sighting.severity === 'warning' && (isInLibrary || isGuess);
  return {
    id: `${sums.rule.id} ${subject}`,
    fullId: key,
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
    ...(typeof fix === 'string' ? fixTexts(fix, []) : fixTexts(fix.advice, fix.code)),
    isInLibrary,
  };
}

/** Whether it belongs in the default list, which has only what the user can act on. */
export const isForUser = ({ isInLibrary, severity }: Finding): boolean => !isInLibrary || severity === 'error';

/** The ids that mute it: its rule's, its own, and the plain one that it shares with the same problem in a namesake. */
export const idsOf = ({ rule, subject, fullId }: Finding): string[] => [rule.id, `${rule.id} ${subject}`, fullId];
