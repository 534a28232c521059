import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hostText } from '../../analysis/text/words.ts';
import { useStore, type View } from '../state/store.ts';
import { IconButton } from '../widgets/icon-button.tsx';
import { Tabs, type Tab } from '../widgets/tabs.tsx';
import { FileTools } from './files/file-tools.tsx';
import { PageTools } from './page-tools.tsx';
import { SettingsDialog } from './settings-dialog.tsx';

const VIEWS: Tab<View>[] = [
  { id: 'components', label: 'Components' },
  { id: 'batches', label: 'Batches' },
  { id: 'cascades', label: 'Cascades' },
  { id: 'profiler', label: 'Profiler' },
];

export function Toolbar(): VNode {
  const store = useStore();
  const { recording } = store;
  const [hasSettings, showSettings] = useState(false);
  const own = store.findings.shown.value.filter(({ isInLibrary, severity }) => !isInLibrary || severity === 'error');
  const badge = own.length > 0 && (
    <span class={`tab-count ${own.some(({ severity }) => severity !== 'hint') ? 'is-serious' : ''}`}>{own.length}</span>
  );
  const renderers = store.hasApp.value
    ? [...recording.pages.values()].flatMap((page) => [...page.renderers.values()])
    : recording.renderers;
  return (
    <header class="bar toolbar">
      {store.hasApp.value && (
        <>
          <PageTools />
          <IconButton
            icon="clear"
            label="Clear batches"
            disabled={!recording.batches.length}
            onClick={() => store.clear()}
          />
        </>
      )}
      <FileTools />
      <Tabs
        label="Views"
        tabs={[
          ...VIEWS,
          { id: 'findings', label: 'Findings', badge },
          ...(store.files.baseline.value ? [{ id: 'compare' as const, label: 'Compare' }] : []),
        ]}
        current={store.view.value}
        controls="view"
        onSelect={(view) => (store.view.value = view)}
      />
      <span class="grow clip muted host">{[...new Set(renderers.map(({ info }) => hostText(info)))].join(' · ')}</span>
      <IconButton icon="settings" label="Settings" onClick={() => showSettings(true)} />
      {hasSettings && <SettingsDialog onClose={() => showSettings(false)} />}
    </header>
  );
}
