import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../common/error-message.ts';
import { useStore } from '../../state/store.ts';
import { ActionButton } from '../../widgets/action-button.tsx';
import { Dialog } from '../../widgets/dialog.tsx';
import { download, packed, pageOf, traceOf } from './write-file.ts';

const FORMATS = {
  renderscope: ['Recording', 'opens in the panel and the command'],
  html: ['HTML page', 'opens in any browser, for a bug report'],
  'trace.json': ['Chrome trace', 'opens in Perfetto, and has no text or values'],
} as const;
type Format = keyof typeof FORMATS;

export function SaveDialog({ onClose }: { onClose: () => void }): VNode {
  const { recording, feed, files } = useStore();
  const [format, setFormat] = useState<Format>('renderscope');
  const [blank, setBlank] = useState(false);
  const [status, setStatus] = useState<string>();

  async function save(): Promise<void> {
    const name =
      files.shown.value?.name.replace(/\.[^.]*$/, '') ??
      `blazor-${new Date().toISOString().slice(0, 19).replace(/\D/g, '')}`;
    setStatus('Saving…');
    try {
      const file = await (format === 'trace.json' ? traceOf(recording) : packed(recording, { blank }));
      const viewer = format === 'html' ? await feed.connection.viewer?.() : undefined;
      download(`${name}.${format}`, viewer ? await pageOf(viewer, name, file) : file);
      onClose();
    } catch (error) {
      setStatus(`It could not be saved: ${messageOf(error)}.`);
    }
  }

  return (
    <Dialog
      title="Save"
      onClose={onClose}
      actions={<ActionButton label="Download" run={() => void (status === 'Saving…' || save())} />}
    >
      {(Object.keys(FORMATS) as Format[]).map((each) => (
        <label key={each} class="check">
          <input type="radio" name="format" value={each} checked={each === format} onChange={() => setFormat(each)} />
          <span>
            {FORMATS[each][0]} <span class="muted">{FORMATS[each][1]}</span>
          </span>
        </label>
      ))}
      <label class="check apart">
        <input
          type="checkbox"
          name="blank"
          checked={blank}
          disabled={format === 'trace.json'}
          onChange={() => setBlank(!blank)}
        />
        Blank the app’s text and values
      </label>
      <p class="muted">
        Password fields and likely secrets are always taken out. That goes by names and patterns, so blank a recording
        of real data before you share it.
      </p>
      <p role="status">{status}</p>
    </Dialog>
  );
}
