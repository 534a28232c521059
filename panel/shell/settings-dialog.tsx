import type { VNode } from 'preact';
import { MEMORY_MB } from '../state/settings.ts';
import { useStore } from '../state/store.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { MyCodeSettings } from './my-code-settings.tsx';

const EDITORS = {
  'VS Code': 'vscode://file/{path}:{line}',
  'VS Code Insiders': 'vscode-insiders://file/{path}:{line}',
  Cursor: 'cursor://file/{path}:{line}',
  'Rider on macOS': 'rider://open?file={path}&line={line}',
};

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
      <label>
        Open source files with
        <input
          class="search mono"
          name="editor"
          list="editors"
          spellcheck={false}
          value={settings.value.editor}
          onChange={({ currentTarget }) => settings.change({ editor: currentTarget.value })}
        />
      </label>
      <datalist id="editors">
        {Object.entries(EDITORS).map(([name, url]) => (
          <option key={name} value={url} label={name} />
        ))}
      </datalist>
      <p class="muted">
        A link that opens your editor, with {'{path}'} and {'{line}'}. Empty the box to see examples.
      </p>
    </Dialog>
  );
}
