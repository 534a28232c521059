import type { VNode } from 'preact';
import { useStore } from '../../state/store.ts';
import { Empty } from '../../widgets/empty.tsx';
import { Split } from '../../widgets/split.tsx';
import { ComponentTree } from './component-tree.tsx';
import { Inspector } from './inspector/inspector.tsx';
import './components.css';

export function ComponentsView(): VNode {
  const selected = useStore().selected.value;
  return (
    <Split label="the tree" share={[40, 42]} stackBelow={700}>
      <ComponentTree />
      {selected ? (
        <Inspector key={selected.id} component={selected} />
      ) : (
        <Empty title="Select a component">
          Its parameters, cascading values, fields, handlers and frames appear here.
        </Empty>
      )}
    </Split>
  );
}
