import { cached } from '../../common/cached.ts';
import type { Ownership } from '../components/ownership.ts';
import { rank, weightOf } from './evidence/costs.ts';
import { findingOf, type Finding, type Problem } from './finding.ts';

function isSymptom({ rule, worst }: Problem, cause: Problem): boolean {
  const rendered = worst.batch?.renders[worst.render ?? -1]?.component ?? worst.component;
  return (
    !!cause.rule.explains?.includes(rule.id) &&
    [rendered, worst.component].some((each) => cause.worst.covers?.includes(each))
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

  constructor(private readonly ownership: Ownership) {}

  /** By severity, then cost, and without those that are symptoms of others. */
  of(problems: Problem[]): Finding[] {
    const causes = problems.filter(({ worst }) => worst.covers);
    const findings = problems
      .filter((problem) => !causes.some((cause) => isSymptom(problem, cause)))
      .map((problem) => cached(this.known, problem, () => findingOf(problem, this.ownership)));
    return withDistinctIds(findings).sort((a, b) => rank(a) - rank(b) || weightOf(b.cost) - weightOf(a.cost));
  }
}
