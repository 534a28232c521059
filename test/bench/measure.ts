import fc from 'fast-check';

export type Sample = Record<string, number>;

const RESAMPLINGS = 1000;
/** An interval that still holds its target after the planned rounds gets this many times as many. */
const MOST_STAGES = Number(process.env.BENCH_STAGES ?? 4);

const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)]!;
const median = (values: number[]) => quantile(values, 0.5);

const short = (value: number) => Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 3 });
const spread = (values: number[]) =>
  `${short(median(values))} (${short(quantile(values, 0.25))}–${short(quantile(values, 0.75))})`;

export interface Pair {
  rounds: number;
  /** Rounds that are run first, and not counted. */
  warmUp?: number;
  baseline(round: number): Promise<Sample>;
  measured(round: number): Promise<Sample>;
  /** By figure, the highest ratio that is wanted. */
  targets?: Sample;
}

type Round = Record<'baseline' | 'measured', Sample>;

/** The ratio of the medians, with its 95% interval by the bootstrap. A round's two sides are drawn together. */
function estimate(rounds: Round[], figure: string) {
  const ratioOf = (some: Round[]) =>
    median(some.map(({ measured }) => measured[figure]!)) / median(some.map(({ baseline }) => baseline[figure]!));
  const draw = fc.noBias(
    fc.array(fc.constantFrom(...rounds), { minLength: rounds.length, maxLength: rounds.length, size: 'max' }),
  );
  const ratios = fc.sample(draw, { seed: 1, numRuns: RESAMPLINGS }).map(ratioOf);
  return { ratio: ratioOf(rounds), low: quantile(ratios, 0.025), high: quantile(ratios, 0.975) };
}

function verdictOn({ low, high }: { low: number; high: number }, target: number) {
  if (high <= target) return 'meets';
  return low > target ? 'MISSES' : 'cannot tell from';
}

function print(rounds: Round[], figure: string, target: number | undefined): void {
  const sides = (['baseline', 'measured'] as const).map((side) => spread(rounds.map((round) => round[side][figure]!)));
  const found = estimate(rounds, figure);
  const [ratio, low, high] = [found.ratio, found.low, found.high].map((each) => each.toFixed(2));
  const cells = [
    figure.padEnd(26),
    ...sides.map((side) => side.padStart(24)),
    Number.isFinite(found.ratio) ? `${ratio}x [${low}, ${high}]` : '',
    target ? `${verdictOn(found, target)} ${target}x` : '',
  ];
  console.log(`  ${cells.join('  ')}`.trimEnd());
}

/** Takes turns between the two, and changes which goes first, so that drift hits both alike. */
export async function sideBySide(title: string, pair: Pair): Promise<void> {
  const { warmUp = 0, targets = {} } = pair;
  let number = 0;
  async function run(count: number): Promise<Round[]> {
    const done: Round[] = [];
    for (const end = number + count; number < end; number++) {
      const round: Round = { baseline: {}, measured: {} };
      for (const side of number % 2 ? (['baseline', 'measured'] as const) : (['measured', 'baseline'] as const))
        round[side] = await pair[side](number);
      done.push(round);
    }
    return done;
  }

  await run(warmUp);
  const rounds = await run(pair.rounds);
  const isOpen = ([figure, target]: [string, number]) =>
    verdictOn(estimate(rounds, figure), target) === 'cannot tell from';
  for (let stage = 1; stage < MOST_STAGES && Object.entries(targets).some(isOpen); stage++)
    rounds.push(...(await run(pair.rounds)));

  console.log(`\n${title}, ${rounds.length} rounds`);
  for (const figure of Object.keys(rounds[0]!.measured)) print(rounds, figure, targets[figure]);
}

export const note = (text: string) => console.log(`  ${text}`);
