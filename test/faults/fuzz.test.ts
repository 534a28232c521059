// Needs: demo-server net10-trimmed
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import * as v from 'valibot';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { Analysis } from '../../analysis/analysis.ts';
import { cascadeMap } from '../../analysis/cascades/map.ts';
import { causeSentence } from '../../analysis/causes/cause-text.ts';
import { chainFrom } from '../../analysis/causes/chain.ts';
import { compare } from '../../analysis/compare/comparison.ts';
import { explainEdits } from '../../analysis/diff/explain-edits.ts';
import { pairingOf } from '../../analysis/diff/pairing.ts';
import { layOut } from '../../analysis/diff/side-by-side.ts';
import { findingsIn } from '../../analysis/analysis.ts';
import { templatesAround } from '../../analysis/components/templates.ts';
import { Ownership } from '../../analysis/components/ownership.ts';
import { flamesOf } from '../../analysis/profile/flame.ts';
import { Ranking } from '../../analysis/profile/ranks.ts';
import { fileLines } from '../../analysis/sharing/save.ts';
import { estimatesFor } from '../../analysis/what-if/estimate.ts';
import { openRecording } from '../../cli/files/recording-file.ts';
import { InputError } from '../../cli/input-error.ts';
import { HookMessage } from '../../protocol/messages.ts';
import { exactTest } from '../../protocol/quick-check.ts';
import { parseEntry, ProtocolError } from '../../protocol/validate.ts';
import { LIVE } from '../../recording/history.ts';
import { markupAt } from '../../recording/markup.ts';
import { Recording } from '../../recording/recording.ts';
import { rootsAt, treeAt } from '../../recording/tree.ts';
import { HubReader } from '../../runtime-hook/server/hub.ts';
import { decodeBatch } from '../../runtime-hook/server/wire-batch.ts';
import { dropAnchor } from '../../runtime-hook/wasm/blazor/anchor.ts';
import { Capture } from '../../runtime-hook/wasm/capture.ts';
import { Heap } from '../../runtime-hook/wasm/mono/heap.ts';
import { outputOf } from '../../scripts/apps/fixtures.ts';
import { tours } from '../demo/tours.ts';
import { useCommand } from '../support/command.ts';
import { fuzz, mutateBytes, mutateJson, oneOf, otherNumber } from '../support/mutations.ts';
import { ONCE } from '../support/retries.ts';
import { serve } from '../support/serve.ts';
import { socketFrames } from '../support/socket-frames.ts';
import { useProbes } from '../support/tabs.ts';

// Each decoder is given seeded mutations of what real Blazor has just produced.

const open = useProbes();
const cli = useCommand();
const sessions: HookMessage[][] = [];
const socket = socketFrames();

beforeAll(async () => {
  for (const { path, ready, steps } of tours.filter((tour) => /keys|cascades|templates|sequence/.test(tour.path))) {
    const probe = await open('demo-server', path, socket.watch);
    await probe.page.waitForSelector(ready);
    await steps(probe.page);
    await probe.flush();
    sessions.push(probe.messages.filter(({ kind }) => kind !== 'answer'));
  }
});

function recordingOf(messages: HookMessage[]): Recording {
  const recording = new Recording();
  for (const message of messages) recording.add(parseEntry(JSON.stringify({ frame: 0, message })));
  return recording;
}

/** All that the views and commands work out. */
function analyse(recording: Recording): void {
  const ownership = new Ownership(recording);
  for (const { component } of treeAt(recording, LIVE)) templatesAround(component, LIVE);
  for (const root of rootsAt(recording, LIVE)) markupAt(root, LIVE);
  for (const batch of recording.batches) {
    flamesOf(batch, 'frames', ownership.isMine);
    new Ranking(ownership.isMine).add([batch]);
    batch.renders.forEach((render, index) => {
      const pairing = pairingOf(render);
      layOut(pairing, explainEdits(render, pairing));
      estimatesFor(batch, index, pairing);
      for (const link of chainFrom(batch, index)) causeSentence(batch, link);
    });
  }
  cascadeMap(recording, LIVE);
  findingsIn(recording);
  compare(new Analysis(recording), new Analysis(new Recording()));
  Array.from(fileLines(recording, { blank: true }));
}

/** What JavaScript says of a mistake in our code, or of a size that has run away, names no cause. */
const namesCause = (error: Error) =>
  !(error instanceof TypeError) && !/call stack|Invalid (array|string) length|allocation|too big/.test(error.message);

test('the protocol: a message is refused, or all can be worked out from it', ONCE, () =>
  fuzz(
    150,
    (pick) => analyse(recordingOf(mutateJson(pick, oneOf(pick, sessions)))),
    (error) => error instanceof ProtocolError,
  ),
);

test('the quick validator passes real messages, and nothing that the schema refuses', ONCE, async () => {
  const isExact = exactTest(HookMessage);
  const messages = JSON.parse(JSON.stringify(sessions.flat())) as HookMessage[];
  expect(messages.filter((message) => !isExact(message))).toEqual([]);
  await fuzz(
    1000,
    (pick) => {
      const [message] = mutateJson(pick, [oneOf(pick, messages)]);
      if (!isExact(message)) throw new ProtocolError();
      expect(v.parse(HookMessage, message)).toEqual(message);
    },
    (error) => error instanceof ProtocolError,
  );
});

test('the file, packed or not', ONCE, () => {
  const text = Buffer.from([...fileLines(recordingOf(sessions[0]!))].join(''));
  const packed = gzipSync(text);
  return fuzz(
    200,
    (pick) => {
      cli.write('mutated', mutateBytes(pick, oneOf(pick, [text, packed])));
      return openRecording(cli.path('mutated'));
    },
    (error) => error instanceof InputError && !error.message.includes('\n'),
  );
});

test('the wire: hub messages and their batches', ONCE, async () => {
  const frames = socket.frames.filter((frame) => frame.includes('JS.RenderBatch') && frame.length < 50_000);
  const messages = frames.map((frame) => Buffer.from(frame, 'latin1'));
  const batches = messages
    .flatMap((message) => new HubReader().calls(message))
    .flatMap((call) => (call.target === 'JS.RenderBatch' ? [call.args()[1] as Uint8Array] : []));
  await fuzz(3000, (pick) => decodeBatch(mutateBytes(pick, oneOf(pick, batches))), namesCause);
  await fuzz(
    3000,
    (pick) => {
      const message = oneOf(pick, messages);
      const head = mutateBytes(pick, message.subarray(0, 48));
      return new HubReader().calls(Buffer.concat([head, message.subarray(48)])).map((call) => call.args());
    },
    namesCause,
  );
});

/** The heap of a real app as it was during a batch, and that batch's address. */
async function dumpHeap(path: string) {
  let keep!: (bytes: Promise<Buffer>) => void;
  const bytes = new Promise<Buffer>((resolve) => (keep = resolve));
  const server = await serve((request, response) => keep(buffer(request).finally(() => response.end())));
  onTestFinished(() => server.close());
  const { page } = await open('net10-trimmed', path, (each) =>
    each.evaluateOnNewDocument(`window.beforeBatch = (id, address) =>
      (window.dump ??= { address, heap: new Blob([getDotnetRuntime(0).localHeapViewU8().slice()]) })`),
  );
  await page.evaluate(`fetch('${server.url}', { method: 'POST', mode: 'no-cors', body: dump.heap }).then(() => {})`);
  return { bytes: new Uint8Array(await bytes), address: (await page.evaluate('dump.address')) as number };
}

/**
 * No two runs of an app have the same heap, and a seed means nothing without its heap. So the first is kept with the
 * fixture's build, and serves until that is published again.
 */
async function heapOf(path: string) {
  const file = join(outputOf('net10-trimmed'), `${path.slice(1)}.heap.gz`);
  if (!existsSync(file)) {
    const { bytes, address } = await dumpHeap(path);
    const header = Buffer.alloc(4);
    header.writeUInt32LE(address);
    writeFileSync(`${file}.partial`, gzipSync(Buffer.concat([header, bytes]), { level: 1 }));
    renameSync(`${file}.partial`, file);
  }
  const kept = gunzipSync(readFileSync(file));
  return { bytes: new Uint8Array(kept.subarray(4)), address: kept.readUInt32LE() };
}

test.each(['/values', '/cascades'])('the heap reader, on %s', ONCE, async (path) => {
  const { bytes, address } = await heapOf(path);
  const read = (heap: Heap) => {
    heap.refresh();
    const renderer = dropAnchor(heap, address)();
    return JSON.stringify([new Capture(heap).batch(address, renderer), new Capture(heap).snapshot(renderer)]);
  };
  // Only the words that the reader looks at are worth changing.
  const seen = new Set<number>();
  class Watched extends Heap {
    override u32(at: number) {
      seen.add(at);
      return super.u32(at);
    }
    override i32(at: number) {
      seen.add(at);
      return super.i32(at);
    }
  }
  const { length } = read(new Watched(() => bytes));
  const view = new DataView(bytes.buffer);
  const words = [...seen].filter((at) => at > 0 && at + 4 <= bytes.length);
  const wordAt = (at: number) => view.getUint32(at, true);

  await fuzz(
    150,
    (pick) => {
      const changed = Array.from({ length: 1 + pick(8) }, () => oneOf(pick, words)).map(
        (at) => [at, wordAt(at)] as const,
      );
      try {
        for (const [at, old] of changed) view.setUint32(at, otherNumber(pick, old, wordAt(oneOf(pick, words))), true);
        // A wrong length can take in what follows a string, but never more than the heap holds.
        expect(read(new Heap(() => bytes)).length).toBeLessThan(length + 6 * bytes.length);
      } finally {
        for (const [at, old] of changed) view.setUint32(at, old, true);
      }
    },
    (error) => error.name !== 'AssertionError' && namesCause(error),
  );
});
