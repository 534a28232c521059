import { lengthOf, type Interaction } from '../../../analysis/interactions/interaction.ts';
import type { Interactions } from '../../../analysis/interactions/interactions.ts';
import { countUpTo } from '../../../common/count-up-to.ts';
import type { Moment } from '../../../recording/history.ts';
import type { Line } from './rows-in-order.ts';

const lineOf = (interaction: Interaction): Line => ({ key: interaction.key, interaction });

const longestFirst = ({ interaction: a }: Line, { interaction: b }: Line): number =>
  lengthOf(b) - lengthOf(a) || a.number - b.number;

/** The interactions with the longest first. An update moves only those that have changed. */
export class RowsByLength {
  private rows: Line[] = [];
  /** By the interaction's slot. */
  private readonly lines = new Map<object, Line>();
  private read: Moment = 0;
  private horizon: Moment | undefined;

  constructor(private readonly interactions: Interactions) {}

  get mostMs(): number {
    return Math.max(1, this.rows[0] ? lengthOf(this.rows[0].interaction) : 0);
  }

  update(): Line[] {
    const { interactions, lines } = this;
    if (this.horizon === interactions.horizon) {
      for (const slot of interactions.changedAfter(this.read)) this.move(slot, slot.interaction);
    } else {
      lines.clear();
      for (const slot of interactions.slots) if (slot.interaction) lines.set(slot, lineOf(slot.interaction));
      this.rows = [...lines.values()].sort(longestFirst);
    }
    this.horizon = interactions.horizon;
    this.read = interactions.latest;
    return this.rows.slice();
  }

  keyFor({ key }: Interaction): string {
    return key;
  }

  private move(slot: object, interaction: Interaction | undefined): void {
    const { rows, lines } = this;
    const placeOf = (line: Line): number => countUpTo(rows, (other) => longestFirst(other, line) < 0);
    const old = lines.get(slot);
    if (old) rows.splice(rows.indexOf(old, placeOf(old)), 1);
    lines.delete(slot);
    if (!interaction) return;
    const line = lineOf(interaction);
    rows.splice(placeOf(line), 0, line);
    lines.set(slot, line);
  }
}
