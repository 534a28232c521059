import { expect } from 'vitest';
import { changeText, idleText } from '../../analysis/causes/cause-text.ts';
import { causesOf } from '../../analysis/causes/causes.ts';
import { targetOf } from '../../analysis/causes/chain.ts';
import { nodeText } from '../../analysis/text/frame-text.ts';
import type { RecordedBatch } from '../../recording/model.ts';

/** The fixture Handover passes each sort of parameter again. This is what .NET `framework` makes of each. */
export function expectHandoverCauses(batch: RecordedBatch, framework: number): void {
  const { made, causes } = causesOf(batch);
  const verdicts = Object.fromEntries(
    made[0]!.map((delivery) => [
      JSON.parse(delivery.to.info.key!),
      [
        delivery.render === undefined && idleText(delivery, batch).label,
        ...delivery.changes.map((change) => changeText(change, framework)),
      ]
        .filter(Boolean)
        .join(': '),
    ]),
  );
  const isTen = framework >= 10;
  expect(verdicts).toEqual({
    number: 'skipped',
    counter: 'Value 0 → 1',
    decimal: 'skipped',
    'long text': 'Value (it differs in a part that is not shown)',
    'same long text': 'skipped',
    date: 'skipped',
    day: isTen ? 'skipped' : 'Value (an equal copy; Blazor cannot compare a DateOnly)',
    span: 'Value (an equal copy; Blazor cannot compare a TimeSpan)',
    'kept list': 'Value (the same object; Blazor cannot compare a list)',
    'grown list': 'Value List<int> (0) → List<int> (1) (the same object, changed inside; Blazor cannot compare a list)',
    'new list': 'Value (another object; Blazor cannot compare a list)',
    method: isTen
      ? 'skipped'
      : `OnUse (a new delegate for the same method; .NET ${framework} compares callbacks by reference)`,
    'kept callback': 'skipped',
    closure: 'OnUse (a new closure over the same values)',
    content: 'ChildContent (the same object; Blazor cannot compare a fragment)',
    splat: 'Value not set → 1',
    stubborn: 'declined: Value 0 → 1',
    none: 'skipped',
  });
  // A child that was wrongly taken for skipped would have a render with no delivery behind it.
  expect(causes.map(({ kind }) => kind)).toEqual(['event', ...causes.slice(1).map(() => 'parameters')]);
  expect(nodeText(targetOf(batch)!.element)).toBe('<button#again>');
}

export function expectUnknownCauses(batch: RecordedBatch): void {
  expect(new Set(causesOf(batch).causes.map(({ kind }) => kind))).toEqual(new Set(['unknown']));
  expect(nodeText(targetOf(batch)!.element)).toBe('<button#again>');
}
