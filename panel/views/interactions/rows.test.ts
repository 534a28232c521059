import { expect, test } from 'vitest';
import { lengthOf } from '../../../analysis/interactions/interaction.ts';
import { interactionsOf } from '../../../analysis/interactions/interactions.ts';
import { Recording } from '../../../recording/recording.ts';
import { sampleEntries, sampleNames } from '../../../test/support/samples.ts';
import { RowsByLength } from './rows-by-length.ts';
import { RowsInOrder, type InteractionRow } from './rows-in-order.ts';

const NAMES = sampleNames().filter((name) => /^interactions\/|Polling|Timer-mended/.test(name));
const EVERY_RUN = { has: () => true } as unknown as Set<string>;

const textOf = (row: InteractionRow) =>
  'run' in row ? `${row.key}: ${row.run.count}` : `${row.key} at ${row.depth}: ${lengthOf(row.interaction)}`;

test.each([Infinity, 12])('rows that follow a recording of at most %d entries equal those made afresh', (budget) => {
  let mostFolded = 0;
  for (const name of NAMES) {
    const recording = new Recording(budget);
    const lists = () => [
      new RowsInOrder(interactionsOf(recording), new Set()),
      new RowsInOrder(interactionsOf(recording), EVERY_RUN),
      new RowsByLength(interactionsOf(recording)),
    ];
    const following = lists();
    for (const entry of sampleEntries(name)) {
      recording.add(entry, 1);
      const fresh = lists().map((list) => list.update());
      expect(
        following.map((list) => list.update().map(textOf)),
        name,
      ).toEqual(fresh.map((rows) => rows.map(textOf)));
      const counts = fresh[0]!.map((row) => ('run' in row ? row.run.count : 1));
      expect(counts.reduce((sum, count) => sum + count, 0)).toBe(interactionsOf(recording).all.length);
      mostFolded = Math.max(mostFolded, ...counts);
    }
  }
  expect(mostFolded).toBeGreaterThan(2);
});
