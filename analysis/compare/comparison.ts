import { cached } from '../../common/cached.ts';
import { nameOf } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { findingsIn, type Finding } from '../findings/inspection.ts';
import { byteShares } from '../profile/bytes.ts';
import { wastedRenders } from '../profile/wasted.ts';
import { addKnown } from '../profile/work.ts';
import { bytesText } from '../text/cost-text.ts';
import { milliseconds } from '../text/words.ts';

export const FIGURES = { renders: 'Renders', wasted: 'Wasted', edits: 'Edits', bytes: '≈ Bytes', ms: 'Time' };
export type Figure = keyof typeof FIGURES;

/** A figure is absent when the source did not know it for every render. */
type Figures = Partial<Record<Figure, number>>;

export interface Compared {
  type: string;
  before: Figures;
  after: Figures;
}

export interface Comparison {
  total: Compared;
  /** Those that differ most come first. */
  types: Compared[];
  /** The figures that both recordings know. */
  figures: Figure[];
  gained: Finding[];
  lost: Finding[];
  kept: Finding[];
}

const ALL = Object.keys(FIGURES) as Figure[];
const UNKNOWN_TYPE = '(type unknown)';

const none = (): Figures => ({ renders: 0, wasted: 0, edits: 0, bytes: 0, ms: 0 });

function add(sum: Figures, more: Figures): void {
  for (const figure of ALL) sum[figure] = addKnown(sum[figure], more[figure]);
}

function sumsOf({ batches }: Recording): { total: Figures; types: Map<string, { name: string; figures: Figures }> } {
  const total = none();
  const types = new Map<string, { name: string; figures: Figures }>();
  for (const batch of batches) {
    batch.renders.forEach(({ component, edits, ms }, index) => {
      const { type } = component.info;
      const own = {
        renders: 1,
        wasted: Number(wastedRenders(batch).has(index)),
        edits: edits.length,
        bytes: byteShares(batch)[index],
        ms,
      };
      add(total, own);
      add(
        cached(types, `${type?.namespace}.${type?.name}`, () => ({
          name: type ? nameOf(component) : UNKNOWN_TYPE,
          figures: none(),
        })).figures,
        own,
      );
    });
  }
  return { total, types };
}

export function compare(before: Recording, after: Recording): Comparison {
  const old = sumsOf(before);
  const next = sumsOf(after);
  /** A type that never rendered did none of what its recording can count. */
  const zeros = (total: Figures): Figures =>
    Object.fromEntries(ALL.flatMap((figure) => (total[figure] === undefined ? [] : [[figure, 0]])));
  const types = [...new Map([...old.types, ...next.types])].map(([key, { name }]) => ({
    type: name,
    before: old.types.get(key)?.figures ?? zeros(old.total),
    after: next.types.get(key)?.figures ?? zeros(next.total),
  }));
  const difference = ({ before: a, after: b }: Compared): number =>
    (['renders', 'wasted', 'edits'] as const).reduce(
      (sum, figure) => sum + Math.abs((b[figure] ?? 0) - (a[figure] ?? 0)),
      0,
    );
  const earlier = findingsIn(before);
  const later = findingsIn(after);
  const isIn = (findings: Finding[]) => (finding: Finding) => findings.some(({ id }) => id === finding.id);
  return {
    total: { type: 'Total', before: old.total, after: next.total },
    types: types.sort((a, b) => difference(b) - difference(a) || (b.after.renders ?? 0) - (a.after.renders ?? 0)),
    figures: ALL.filter((figure) => old.total[figure] !== undefined && next.total[figure] !== undefined),
    gained: later.filter((finding) => !isIn(earlier)(finding)),
    lost: earlier.filter((finding) => !isIn(later)(finding)),
    kept: later.filter(isIn(earlier)),
  };
}

export function figureText(figure: Figure, amount: number | undefined): string {
  if (amount === undefined) return '?';
  return figure === 'ms'
    ? amount
      ? milliseconds(amount)
      : '0'
    : figure === 'bytes'
      ? bytesText(Math.round(amount))
      : amount.toLocaleString('en-US');
}

/** Why some figures are left out. */
export function missingText({ figures }: Comparison): string | undefined {
  const reasons = [
    !figures.includes('ms') && 'Time by type needs the .NET part in both recordings.',
    !figures.includes('bytes') && 'Bytes need Blazor Server in both.',
  ];
  return reasons.filter(Boolean).join(' ') || undefined;
}
