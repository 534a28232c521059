// The entry of the page that shows a recording with no extension and no app.
import { VIEWER_PARTS } from '../analysis/sharing/viewer-page.ts';
import type { Connection } from '../protocol/connection.ts';
import { mountPanel } from './mount.tsx';

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

const script = document.getElementById(VIEWER_PARTS.script);
const style = document.getElementById(VIEWER_PARTS.style);
const viewer = { script: script?.textContent ?? '', style: style?.textContent ?? '', hash: script?.dataset.hash ?? '' };

const data = document.getElementById(VIEWER_PARTS.recording);
const { name = '', manual } = data?.dataset ?? {};
const bytes = bytesOf(data?.textContent ?? '');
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
