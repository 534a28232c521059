import { buffer } from 'node:stream/consumers';
import { viewerPage } from '../../analysis/sharing/viewer-page.ts';
import { readViewer } from './installation.ts';

/** A multiple of three, so that each piece is whole in base 64. */
const PIECE = 3 << 18;

/** The pieces of the panel's page with a recording in it. */
export async function viewerWith(
  name: string,
  bytes: AsyncIterable<Uint8Array> | undefined,
  manual?: string,
): Promise<string[]> {
  const [start, end] = viewerPage(await readViewer(), name, manual);
  const all = bytes ? await buffer(bytes) : Buffer.alloc(0);
  const pieces = Array.from({ length: Math.ceil(all.length / PIECE) }, (_, index) =>
    all.subarray(index * PIECE, (index + 1) * PIECE).toString('base64'),
  );
  return [start, ...pieces, end];
}
