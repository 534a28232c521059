import { fileLines } from '../../../analysis/sharing/save.ts';
import type { SaveOptions } from '../../../analysis/sharing/sharer.ts';
import { traceLines } from '../../../analysis/sharing/trace.ts';
import { viewerPage, type Viewer } from '../../../analysis/sharing/viewer-page.ts';
import type { Recording } from '../../../recording/recording.ts';
import { nextTask } from '../../state/next-task.ts';

const SLICE_MS = 20;
const URL_LIFETIME_MS = 60_000;

function bytesOf(lines: Iterable<string>): ReadableStream<Uint8Array<ArrayBuffer>> {
  const iterator = lines[Symbol.iterator]();
  const stream = new ReadableStream<string>({
    async pull(controller) {
      await nextTask();
      let text = '';
      const deadline = performance.now() + SLICE_MS;
      while (performance.now() < deadline || !text) {
        const next = iterator.next();
        if (next.done) {
          controller.enqueue(text);
          controller.close();
          return;
        }
        text += next.value;
      }
      controller.enqueue(text);
    },
  });
  return stream.pipeThrough(new TextEncoderStream());
}

export function recordingFile(recording: Recording, options: SaveOptions): Promise<Blob> {
  const bytes = bytesOf(fileLines(recording, options));
  return new Response(bytes.pipeThrough(new CompressionStream('gzip'))).blob();
}

export const traceFile = (recording: Recording): Promise<Blob> => new Response(bytesOf(traceLines(recording))).blob();

function dataUrlOf(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error('the file is too large for one page'));
    reader.readAsDataURL(file);
  });
}

export async function htmlFile(viewer: Viewer, name: string, file: Blob): Promise<Blob> {
  const url = await dataUrlOf(file);
  const base64 = url.slice(url.indexOf(',') + 1);
  const [start, end] = viewerPage(viewer, name);
  return new Blob([start, base64, end]);
}

/** The file is whole before the browser is given it, and the browser never overwrites with a part of one. */
export function download(name: string, file: Blob): void {
  const href = URL.createObjectURL(new Blob([file], { type: 'application/octet-stream' }));
  const link = document.createElement('a');
  link.href = href;
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}
