// The entry of the page that shows a recording with no extension and no app.
import { VIEWER_PARTS } from '../analysis/sharing/viewer-page.ts';
import { fromBase64 } from '../common/base64.ts';
import type { Connection } from '../protocol/connection.ts';
import { mountPanel } from './mount.tsx';

const script = document.getElementById(VIEWER_PARTS.script);
const style = document.getElementById(VIEWER_PARTS.style);
const viewer = { script: script?.textContent ?? '', style: style?.textContent ?? '', hash: script?.dataset.hash ?? '' };

const data = document.getElementById(VIEWER_PARTS.recording);
const { name = '', manual } = data?.dataset ?? {};
const bytes = fromBase64(data?.textContent ?? '');
data?.remove();

const nothing = (): void => undefined;
const connection: Connection = {
  open: nothing,
  send: nothing,
  reloadPage: nothing,
  hasNoApp: true,
  manual: manual || undefined,
  viewer: () => Promise.resolve(viewer),
};
const file = bytes.length ? new File([bytes], name) : undefined;
const root = document.body.appendChild(document.createElement('div'));
mountPanel(root, connection, file);
