import type { VNode } from 'preact';
import { hostText } from '../../analysis/words.ts';
import { useStore, type View } from '../state/store.ts';
import { IconButton } from '../widgets/icon.tsx';

const VIEWS: { view: View; label: string }[] = [
  { view: 'components', label: 'Components' },
  { view: 'batches', label: 'Batches' },
];

function Tabs(): VNode {
  const store = useStore();
  const current = VIEWS.findIndex(({ view }) => view === store.view.value);

  function onKeyDown(event: KeyboardEvent): void {
    const index = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    const next = index === undefined ? undefined : VIEWS.at(index % VIEWS.length);
    if (!next) return;
    event.preventDefault();
    store.view.value = next.view;
    document.getElementById(`tab-${next.view}`)?.focus();
  }

  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {VIEWS.map(({ view, label }, index) => (
        <button
          key={view}
          id={`tab-${view}`}
          type="button"
          role="tab"
          aria-controls="view"
          aria-selected={index === current}
          tabIndex={index === current ? 0 : -1}
          onClick={() => (store.view.value = view)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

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
      <Tabs />
      <span class="grow clip muted host">{[...new Set(renderers.map(({ info }) => hostText(info)))].join(' · ')}</span>
    </header>
  );
}
