// The entry of the page that shows a recording with no extension and no app.
import { VIEWER_PARTS } from '../analysis/sharing/viewer-page.ts';
import type { Connection } from '../protocol/connection.ts';
import { mountPanel } from './mount.tsx';

const [script, style, data] = [VIEWER_PARTS.script, VIEWER_PARTS.style, VIEWER_PARTS.recording].map((id) =>
  document.getElementById(id),
);
const viewer = { script: script?.textContent ?? '', style: style?.textContent ?? '', hash: script?.dataset.hash ?? '' };
const { name = '', manual } = data?.dataset ?? {};

const binary = atob(data?.textContent ?? '');
const bytes = new Uint8Array(binary.length);
for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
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
mountPanel(
  document.body.appendChild(document.createElement('div')),
  connection,
  bytes.length ? new File([bytes], name) : undefined,
);
