import { lengthOf, type Interaction } from '../../../analysis/interactions/interaction.ts';
import type { Interactions } from '../../../analysis/interactions/interactions.ts';
import { countUpTo } from '../../../common/count-up-to.ts';
import type { Moment } from '../../../recording/history.ts';
import type { Row } from '../../widgets/row-list.tsx';

const FOLDED_FROM = 3;

/** Like interactions in a row, such as the ticks of a timer. */
interface Run {
  count: number;
  longest: Line;
}

/** One interaction. Its row stays the same object while that grows. */
export interface Line extends Row {
  interaction: Interaction;
}

export type InteractionRow = Line | (Row & { run: Run });

interface PlacedRun extends Run {
  /** The index of its first interaction, and of its first row. */
  start: number;
  firstRow: number;
  likeness: string | undefined;
}

/** It is read without the name, which can take a search of the page. */
const likenessOf = ({ kind, origin, batches }: Interaction): string | undefined =>
  kind === 'background' || kind === 'interop'
    ? `${kind} ${origin?.name ?? batches[0]?.renders[0]?.component.id}`
    : undefined;

const longerOf = (a: Line, b: Line): Line => (lengthOf(b.interaction) > lengthOf(a.interaction) ? b : a);

/** The interactions in order, with like ones folded into one row. An update works only on those that have changed. */
export class RowsInOrder {
  /** The length of the longest. */
  mostMs = 1;

  private readonly lines: Line[] = [];
  private readonly runs: PlacedRun[] = [];
  private readonly rows: InteractionRow[] = [];
  private read: Moment = 0;
  private horizon: Moment = 0;

  /** `open` has the keys of the runs that are unfolded. */
  constructor(
    private readonly interactions: Interactions,
    private readonly open: ReadonlySet<string>,
  ) {}

  update(): InteractionRow[] {
    const { all } = this.interactions;
    this.cutBackTo(this.countStillRight());
    for (const interaction of all.slice(this.lines.length)) this.append(interaction);
    this.read = this.interactions.latest;
    this.horizon = this.interactions.horizon;
    return this.rows.slice();
  }

  /** The key of the row that stands for an interaction. */
  keyFor(interaction: Interaction): string {
    const run = this.runAt(this.interactions.indexOf(interaction));
    const head = run && this.rows[run.firstRow];
    return head?.isOpen === false ? head.key : interaction.key;
  }

  private runAt(index: number): PlacedRun | undefined {
    return this.runs[countUpTo(this.runs, ({ start }) => start <= index) - 1];
  }

  /** Updates the lines of those that have only grown, and counts the lines up to the first that has moved or gone. */
  private countStillRight(): number {
    const { interactions, lines } = this;
    const { all } = interactions;
    if (this.horizon !== interactions.horizon) return 0;
    let count = Math.min(lines.length, all.length);
    for (const { interaction } of interactions.changedAfter(this.read)) {
      if (!interaction) continue;
      const index = interactions.indexOf(interaction);
      const line = lines[index];
      const run = this.runAt(index);
      if (line?.key === interaction.key && run && run.likeness === likenessOf(interaction))
        this.put(interaction, line, run);
      else count = Math.min(count, index);
    }
    while (count > 0 && lines[count - 1]?.key !== all[count - 1]?.key) count--;
    return count;
  }

  private put(interaction: Interaction, line: Line, run: Run): void {
    line.interaction = interaction;
    run.longest = longerOf(run.longest, line);
    this.mostMs = Math.max(this.mostMs, lengthOf(interaction));
  }

  private cutBackTo(count: number): void {
    const { lines, runs, rows } = this;
    if (count === lines.length) return;
    // The run that is cut is made again from its start.
    const { start = 0, firstRow = 0 } = this.runAt(count) ?? {};
    lines.length = start;
    rows.length = firstRow;
    runs.length = countUpTo(runs, (run) => run.start < start);
    if (!start) this.mostMs = 1;
  }

  private append(interaction: Interaction): void {
    const { lines, runs, rows } = this;
    const line: Line = { key: interaction.key, interaction };
    const likeness = likenessOf(interaction);
    let run = runs.at(-1);
    if (!run || likeness === undefined || run.likeness !== likeness) {
      run = { start: lines.length, firstRow: rows.length, likeness, count: 0, longest: line };
      runs.push(run);
    }
    lines.push(line);
    run.count++;
    this.put(interaction, line, run);
    if (run.count < FOLDED_FROM) rows.push(line);
    else if (run.count === FOLDED_FROM) this.fold(run);
    else if (rows[run.firstRow]?.isOpen) this.addInside([line]);
  }

  private fold(run: PlacedRun): void {
    const key = `run ${this.lines[run.start]?.key}`;
    const isOpen = this.open.has(key);
    this.rows.length = run.firstRow;
    this.rows.push({ key, isOpen, run });
    if (isOpen) this.addInside(this.lines.slice(run.start));
  }

  private addInside(lines: Line[]): void {
    for (const line of lines) this.rows.push(Object.assign(line, { depth: 1 }));
  }
}
