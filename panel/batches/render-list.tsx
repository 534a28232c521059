// A released path.
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { RecordedBatch } from '../../recording/model.ts';
import { happeningsOf, keyOf } from '../causes/cause-rows.ts';
import { RenderList as ListOfHappenings } from '../causes/render-list.tsx';

interface Props {
  batch: RecordedBatch;
  /** Counts the renders, and then the disposals. */
  index: number;
  onSelect: (index: number) => void;
}

export function RenderList({ batch, index, onSelect }: Props): VNode {
  const happenings = useMemo(() => happeningsOf(batch), [batch]);
  const counted = happenings.filter(({ kind }) => kind !== 'idle');
  const pick = (key: string): void => {
    const position = counted.findIndex((each) => keyOf(each) === key);
    if (position >= 0) onSelect(position);
  };
  return <ListOfHappenings batch={batch} happenings={happenings} shown={counted[index]} onPick={pick} />;
}
