import type { VNode } from 'preact';
import { causeLabel, causeSentence, UNKNOWN_CAUSE } from '../../../analysis/causes/cause-text.ts';
import { causesOf } from '../../../analysis/causes/causes.ts';
import type { RecordedBatch } from '../../../recording/model.ts';
import { Icon, type IconName } from '../../widgets/icon.tsx';
import './cause-badge.css';

const ICONS: Record<string, IconName | undefined> = {
  event: 'event',
  parameters: 'parameter',
  cascade: 'cascade',
  self: 'refresh',
  'hot-reload': 'refresh',
};

export function CauseBadge({ batch, index }: { batch: RecordedBatch; index: number }): VNode | null {
  const cause = causesOf(batch).causes[index];
  if (!cause) return null;
  const icon = ICONS[cause.kind];
  return (
    <span
      class={`badge cause is-${cause.kind}`}
      title={cause.kind === 'unknown' ? UNKNOWN_CAUSE : `Because ${causeSentence(batch, index)}`}
    >
      {icon && <Icon name={icon} />}
      {causeLabel(cause, batch)}
    </span>
  );
}
