import type { VNode } from 'preact';
import { useStore } from '../state/store.ts';
import { Empty } from '../widgets/empty.tsx';

export function NoBatch(): VNode {
  const { feed } = useStore();
  return (
    <Empty title="No batch recorded yet" action={{ label: 'Reload page', run: () => feed.reloadPage() }}>
      Use the app, and each batch that it renders appears here. Reload to record it from its first batch.
    </Empty>
  );
}
