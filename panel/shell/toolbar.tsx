import type { VNode } from 'preact';
import { hostText } from '../../analysis/words.ts';
import { useStore, type View } from '../state/store.ts';
import { IconButton } from '../widgets/icon.tsx';
import { Tabs, type Tab } from '../widgets/tabs.tsx';

const VIEWS: Tab<View>[] = [
  { id: 'components', label: 'Components' },
  { id: 'batches', label: 'Batches' },
  { id: 'cascades', label: 'Cascades' },
  { id: 'profiler', label: 'Profiler' },
];

export function Toolbar(): VNode {
  const store = useStore();
  const { feed, recording } = store;
  const isPaused = feed.isPaused.value;
  const renderers = [...recording.pages.values()].flatMap((page) => [...page.renderers.values()]);
  return (
    <header class="bar toolbar">
      <IconButton
        icon={isPaused ? 'record' : 'recording'}
        label={isPaused ? 'Resume recording' : 'Pause recording'}
        onClick={() => feed.setPaused(!isPaused)}
      />
      <IconButton
        icon="clear"
        label="Clear batches"
        disabled={!recording.batches.length}
        onClick={() => store.clear()}
      />
      <Tabs
        label="Views"
        tabs={VIEWS}
        current={store.view.value}
        controls="view"
        onSelect={(view) => (store.view.value = view)}
      />
      <span class="grow clip muted host">{[...new Set(renderers.map(({ info }) => hostText(info)))].join(' · ')}</span>
    </header>
  );
}
