import type { VNode } from 'preact';
import { MEMORY_MB } from '../state/settings.ts';
import { useStore } from '../state/store.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { EditorSettings } from './editor-settings.tsx';
import { MyCodeSettings } from './my-code-settings.tsx';

export function SettingsDialog({ onClose }: { onClose: () => void }): VNode {
  const { settings } = useStore();
  return (
    <Dialog title="Settings" onClose={onClose}>
      <MyCodeSettings />
      <label class="check apart">
        <input
          type="checkbox"
          name="keepsHistory"
          checked={settings.value.keepsHistory}
          onChange={({ currentTarget }) => settings.change({ keepsHistory: currentTarget.checked })}
        />
        Keep the history when the page reloads or changes
      </label>
      <label>
        Memory for the history, in MB
        <input
          class="search"
          type="number"
          name="memoryMb"
          required
          min={MEMORY_MB.least}
          max={MEMORY_MB.most}
          defaultValue={settings.value.memoryMb}
          onChange={({ currentTarget }) => {
            if (currentTarget.reportValidity()) settings.change({ memoryMb: currentTarget.valueAsNumber });
          }}
        />
      </label>
      <p class="muted">Above that, the oldest batches are dropped. The live components come on top of it.</p>
      <EditorSettings />
    </Dialog>
  );
}
