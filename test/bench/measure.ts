export type Sample = Record<string, number>;

const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)]!;

const short = (value: number) => Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 3 });
const spread = (values: number[]) =>
  `${short(quantile(values, 0.5))} (${short(quantile(values, 0.25))}–${short(quantile(values, 0.75))})`;

export interface Pair {
  rounds: number;
  /** Rounds that are run first, and not counted. */
  warmUp?: number;
  baseline(round: number): Promise<Sample>;
  measured(round: number): Promise<Sample>;
  /** By figure, the highest ratio that is wanted. */
  targets?: Sample;
}

/** Takes turns between the two, and changes which goes first, so that drift hits both alike. */
export async function sideBySide(title: string, pair: Pair): Promise<void> {
  const { rounds, warmUp = 0, targets = {} } = pair;
  const samples = { baseline: [] as Sample[], measured: [] as Sample[] };
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const side of round % 2 ? (['baseline', 'measured'] as const) : (['measured', 'baseline'] as const)) {
      const sample = await pair[side](round);
      if (round >= warmUp) samples[side].push(sample);
    }
  }
  console.log(`\n${title}, ${rounds} rounds`);
  for (const figure of Object.keys(samples.measured[0]!)) {
    const [baseline, measured] = [samples.baseline, samples.measured].map((all) => all.map((each) => each[figure]!));
    const ratio = quantile(measured!, 0.5) / quantile(baseline!, 0.5);
    const target = targets[figure];
    const verdict = target ? `${ratio <= target ? 'meets' : 'MISSES'} ${target}x` : '';
    const cells = [figure.padEnd(28), spread(baseline!).padStart(26), spread(measured!).padStart(26)];
    console.log(`  ${cells.join('')}  ${Number.isFinite(ratio) ? `${ratio.toFixed(2)}x` : ''}  ${verdict}`.trimEnd());
  }
}

export const note = (text: string) => console.log(`  ${text}`);
