import type { VNode } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { messageOf } from '../../common/error-message.ts';
import { useStore, type View } from '../state/store.ts';
import { BatchesView } from '../views/batches/batches-view.tsx';
import { CascadesView } from '../views/cascades/cascades-view.tsx';
import { CompareView } from '../views/compare/compare-view.tsx';
import { ComponentsView } from '../views/components/components-view.tsx';
import { FindingsView } from '../views/findings/findings-view.tsx';
import { ProfilerView } from '../views/profiler/profiler-view.tsx';
import { Empty } from '../widgets/empty.tsx';
import { emptyState } from './empty-state.tsx';
import { Notices } from './notices.tsx';
import { Timeline } from './timeline/timeline.tsx';
import { Toolbar } from './toolbar.tsx';
import { useGlobalInput } from './use-global-input.ts';
import './shell.css';

function Views(): VNode {
  const store = useStore();
  const [error, retry] = useErrorBoundary() as [unknown, () => void];
  const view: View = store.view.value;
  const problem = error ? (
    <Empty title="RenderScope could not draw this view" action={{ label: 'Try again', run: retry }}>
      {messageOf(error)}
    </Empty>
  ) : (
    emptyState(store)
  );
  return (
    <div class="pane" id="view" role="tabpanel" aria-labelledby={`tab-${view}`}>
      {problem ?? (
        <>
          {/* Hidden and not unmounted, so that it keeps its search, folds and scroll position. */}
          <div class={`pane layer ${view === 'components' ? '' : 'is-behind'}`}>
            <ComponentsView />
          </div>
          {view === 'batches' && <BatchesView />}
          {view === 'cascades' && <CascadesView />}
          {view === 'profiler' && <ProfilerView />}
          {view === 'findings' && <FindingsView />}
          {view === 'compare' && store.files.baseline.value && <CompareView baseline={store.files.baseline.value} />}
        </>
      )}
    </div>
  );
}

export function App(): VNode {
  useGlobalInput(useStore());
  return (
    <div class="app">
      <Toolbar />
      <Timeline />
      <Notices />
      <Views />
    </div>
  );
}
