import type { Rule } from './rule.ts';

/** Each rule after those that explain it, and otherwise in the order given. */
export function inRunningOrder(rules: readonly Rule[]): Rule[] {
  const ordered: Rule[] = [];
  const waiting = new Set(rules);
  const isReady = (rule: Rule): boolean =>
    ![...waiting].some((other) => other !== rule && other.explains?.includes(rule.id));
  while (waiting.size) {
    const next = [...waiting].find(isReady);
    if (!next) throw new Error(`These rules explain each other: ${[...waiting].map(({ id }) => id).join(', ')}`);
    ordered.push(next);
    waiting.delete(next);
  }
  return ordered;
}
