import type { VNode } from 'preact';
import { useStore } from '../state/store.ts';
import { Empty } from '../widgets/empty.tsx';

export function NoBatch(): VNode {
  const { feed, hasApp } = useStore();
  if (!hasApp.value)
    return <Empty title="No batches">The file holds only the components as they were when it was saved.</Empty>;
  return (
    <Empty title="No batch recorded yet" action={{ label: 'Reload page', run: () => feed.reloadPage() }}>
      Use the app, and each batch that it renders appears here. Reload to record it from its first batch.
    </Empty>
  );
}
