import { cached } from '../../common/cached.ts';
import { fullNameOf } from '../../recording/model.ts';
import type { Ownership } from '../components/ownership.ts';
import type { Interactions } from '../interactions/interactions.ts';
import { nearestLine } from './best-line.ts';
import { rank, weightOf } from './evidence/costs.ts';
import { findingOf, isForUser, type Finding, type Problem } from './finding.ts';

type Judged = [Problem, Finding];

function isSymptom([{ rule, worst }, symptom]: Judged, [cause, finding]: Judged): boolean {
  const rendered = worst.batch?.renders[worst.render ?? -1]?.component ?? worst.component;
  const { covers = [], cures } = cause.worst;
  // A fix is for a type, and each load of a page has other instances of it.
  const isOfCuredType = !!cures && covers.some((each) => each && fullNameOf(each) === fullNameOf(symptom.component));
  return (
    finding !== symptom &&
    !!cause.rule.explains?.includes(rule.id) &&
    rank(finding) <= rank(symptom) &&
    (isForUser(finding) || !isForUser(symptom)) &&
    (covers.includes(rendered) || covers.includes(worst.component) || isOfCuredType) &&
    (cures?.(worst) ?? true)
  );
}

/** Where two types of one name have the same problem, the plain id would not tell the findings apart. */
function withDistinctIds(findings: Finding[]): Finding[] {
  const counts = new Map<string, number>();
  for (const { id } of findings) counts.set(id, (counts.get(id) ?? 0) + 1);
  return findings.map((finding) => (counts.get(finding.id) === 1 ? finding : { ...finding, id: finding.fullId }));
}

/** Makes the list that the user reads out of the problems. */
export class FindingList {
  private readonly known = new WeakMap<Problem, Finding>();

  constructor(
    private readonly ownership: Ownership,
    private readonly interactions: Interactions,
  ) {}

  /** By severity, then cost, and without those that are symptoms of others. */
  of(problems: Problem[]): Finding[] {
    const all = problems.map((each): Judged => [each, cached(this.known, each, () => findingOf(each, this.ownership))]);
    const causes = all.filter(([{ worst }]) => worst.covers);
    const findings = all
      .filter((judged) => !causes.some((cause) => isSymptom(judged, cause)))
      .map(([, finding]) => this.withLine(finding));
    return withDistinctIds(findings).sort((a, b) => rank(a) - rank(b) || weightOf(b.cost) - weightOf(a.cost));
  }

  private withLine(finding: Finding): Finding {
    const source = finding.source || finding.isUnplaced ? undefined : nearestLine(finding, this.interactions);
    return source ? { ...finding, source } : finding;
  }
}
