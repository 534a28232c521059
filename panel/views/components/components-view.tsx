import type { VNode } from 'preact';
import { useStore } from '../../state/store.ts';
import { Empty } from '../../widgets/empty.tsx';
import { Split } from '../../widgets/split.tsx';
import type { View, ViewProps } from '../view.ts';
import { ComponentTree } from './component-tree.tsx';
import { Inspector } from './inspector/inspector.tsx';
import './components.css';

function ComponentsView({ isShown }: ViewProps): VNode {
  const selected = useStore().selected.value;
  return (
    <Split label="the tree" share={[40, 42]} stackBelow={700}>
      <ComponentTree isShown={isShown} />
      {selected ? (
        <Inspector key={selected.id} component={selected} isShown={isShown} />
      ) : (
        <Empty title="Select a component">
          Its parameters, cascading values, fields, handlers and frames appear here.
        </Empty>
      )}
    </Split>
  );
}

export const componentsView: View = {
  id: 'components',
  label: 'Components',
  Component: ComponentsView,
  staysMounted: true,
};
