import { causeLabel, idleText } from '../../analysis/causes/cause-text.ts';
import { causesOf } from '../../analysis/causes/causes.ts';
import { nameOf, type RecordedBatch } from '../../recording/model.ts';

/** Each render as `Name kind:label <the index of the render behind it`, then in brackets the children that did not render. */
export function causeSummary(batch: RecordedBatch): string {
  const { causes, made } = causesOf(batch);
  const short = (name: string) => name.replace(/<.*/, '');
  return batch.renders
    .map(({ component }, index) => {
      const cause = causes[index]!;
      const label = ['event', 'parameters', 'cascade'].includes(cause.kind)
        ? `:${causeLabel(cause, batch).replaceAll(', ', '+')}`
        : '';
      const by = cause.kind !== 'self' && cause.by !== undefined && cause.by >= 0 ? ` <${cause.by}` : '';
      const idle = made[index]!.filter(({ render }) => render === undefined).map(
        (each) => `${short(nameOf(each.to))} ${idleText(each, batch).label}`,
      );
      return `${short(nameOf(component))} ${cause.kind}${label}${by}${idle.length ? ` [${idle.join(', ')}]` : ''}`;
    })
    .join('; ');
}

/** The same batch as a source that cannot see the render queue would give it. */
export const withoutQueue = (batch: RecordedBatch): RecordedBatch => ({
  ...batch,
  renders: batch.renders.map((render) => ({ ...render, queuedBy: undefined })),
});
