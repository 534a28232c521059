import type { VNode } from 'preact';
import { useStore } from '../state/store.ts';
import { Dialog } from '../widgets/dialog.tsx';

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
      <label>
        Open source files with
        <input
          class="search mono"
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
        An address that your editor answers, with {'{path}'} and {'{line}'}. Empty the box to see examples.
      </p>
    </Dialog>
  );
}
