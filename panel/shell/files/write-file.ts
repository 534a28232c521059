import { fileLines, type SaveOptions } from '../../../analysis/sharing/save.ts';
import { traceLines } from '../../../analysis/sharing/trace.ts';
import { viewerPage, type Viewer } from '../../../analysis/sharing/viewer-page.ts';
import type { Recording } from '../../../recording/recording.ts';
import { nextTask } from '../../state/next-task.ts';

const SLICE_MS = 20;
const KEPT_MS = 60_000;

function bytesOf(lines: Iterable<string>): ReadableStream<Uint8Array<ArrayBuffer>> {
  const iterator = lines[Symbol.iterator]();
  const stream = new ReadableStream<string>({
    async pull(controller) {
      await nextTask();
      let text = '';
      for (const deadline = performance.now() + SLICE_MS; performance.now() < deadline || !text;) {
        const next = iterator.next();
        if (next.done) return (controller.enqueue(text), controller.close());
        text += next.value;
      }
      controller.enqueue(text);
    },
  });
  return stream.pipeThrough(new TextEncoderStream());
}

export const packed = (recording: Recording, options: SaveOptions): Promise<Blob> =>
  new Response(bytesOf(fileLines(recording, options)).pipeThrough(new CompressionStream('gzip'))).blob();

export const traceOf = (recording: Recording): Promise<Blob> => new Response(bytesOf(traceLines(recording))).blob();

export async function pageOf(viewer: Viewer, name: string, file: Blob): Promise<Blob> {
  const url = await new Promise<string>((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {
      onload: () => resolve(reader.result as string),
      onerror: () => reject(new Error('the file is too large for one page')),
    });
    reader.readAsDataURL(file);
  });
  const [start, end] = viewerPage(viewer, name);
  return new Blob([start, url.slice(url.indexOf(',') + 1), end]);
}

/** The file is whole before the browser is given it, and the browser never overwrites with a part of one. */
export function download(name: string, file: Blob): void {
  const href = URL.createObjectURL(new Blob([file], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
