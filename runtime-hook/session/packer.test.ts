import { describe, expect, test } from 'vitest';
import { MessageReader } from '../../protocol/message-reader.ts';
import type { HookMessage } from '../../protocol/messages.ts';
import { MOST_DEFINED } from '../../protocol/unpacker.ts';
import { ProtocolError } from '../../protocol/validate.ts';
import { sample } from '../../test/support/samples.ts';
import { Packer } from './packer.ts';

const messagesOf = async (name: string) => (await sample(name)).journal.entries.map(({ entry }) => entry.message);

function batchOf(texts: string[]): HookMessage {
  const frames = texts.map((text) => ({ type: 'Text' as const, sequence: 0, text }));
  const renders = [{ component: 0, edits: [], frames }];
  return {
    kind: 'batch',
    renderer: 1,
    batch: { serial: 1, time: 0, trigger: {}, created: [], disposed: [], renders, values: [], hookMs: 0 },
  };
}

function packing() {
  const packer = new Packer();
  return (message: HookMessage, edition = 0) => JSON.stringify(packer.pack(message, edition));
}

describe.each(['tours/demo-server-fluent', 'tours/demo-quickgrid', 'tours/demo-server-cascades'])(
  'the messages of %s',
  (name) => {
    test('come back as they were, from less text, and their length is known', async () => {
      const pack = packing();
      const reader = new MessageReader();
      const sums = { whole: 0, sent: 0, estimated: 0 };
      for (const message of await messagesOf(name)) {
        const json = pack(message);
        const received = reader.read(0, json)!;
        expect(received.message).toEqual(message);
        if (message.kind !== 'batch') continue;
        sums.whole += JSON.stringify(message).length;
        sums.sent += json.length;
        sums.estimated += received.length;
      }
      expect(sums.sent / sums.whole).toBeLessThan(0.7);
      expect(sums.estimated / sums.whole).toSatisfy((ratio: number) => ratio > 0.8 && ratio < 1.2);
    });
  },
);

test('a thing is sent once, and the reader holds it once', () => {
  const pack = packing();
  const reader = new MessageReader();
  const sent = [pack(batchOf(['rope', 'tar'])), pack(batchOf(['tar']))];
  expect(sent.map((json) => json.includes('tar'))).toEqual([true, false]);
  const [first, second] = sent.map((json) => reader.read(0, json)!.message.batch.renders[0].frames);
  expect(second[0]).toBe(first[1]);
});

test('all is sent again once secrets have changed, or too much has been defined', () => {
  const pack = packing();
  const reader = new MessageReader();
  const many = Array.from({ length: MOST_DEFINED.things }, (_, index) => String(index));
  const steps = [
    [['tar'], 0],
    [['tar'], 1],
    [['tar', ...many], 1],
    [['tar'], 1],
  ] as [string[], number][];
  const defines = steps.map(([texts, edition]) => {
    const json = pack(batchOf(texts), edition);
    expect(reader.read(0, json)!.message.batch.renders[0].frames[0].text).toBe('tar');
    return json.includes('tar');
  });
  expect(defines).toEqual([true, true, false, true]);
});

test('a reader that comes late waits for a beginning, and each frame has its own', () => {
  const pack = packing();
  const first = pack(batchOf(['rope']));
  const second = pack(batchOf(['rope']));
  const reader = new MessageReader();
  expect(reader.read(0, second)).toBeUndefined();
  expect(reader.read(0, first)).toBeDefined();
  expect([reader.read(7, second), reader.read(0, second)?.message]).toEqual([undefined, batchOf(['rope'])]);
});

test.each<[string, (sent) => void]>([
  ['a message before it is missing', ({ pack }) => (pack.number = 5)],
  ['the list 9, which was not defined', ({ batch }) => (batch.renders[0].frames = 9)],
  ['the number 9, which was not defined', ({ pack }) => pack.lists[0].push(9)],
  [
    'a frame of type Text as an attribute',
    ({ pack }) => pack.edits.push({ type: 'SetAttribute', sibling: 0, attribute: 0 }),
  ],
  [
    'and the limit is',
    ({ pack }) => {
      pack.frames[0].text = 'x'.repeat(1 << 20);
      pack.lists[0] = Array(200).fill(1);
    },
  ],
])('a message is refused with: %s', (cause, spoil) => {
  const pack = packing();
  const reader = new MessageReader();
  reader.read(0, pack(batchOf(['rope'])));
  const sent = JSON.parse(pack(batchOf(['tar'])));
  spoil(sent);
  expect(() => reader.read(0, JSON.stringify(sent))).toThrow(
    expect.toSatisfy((error) => error instanceof ProtocolError && error.message.includes(cause)),
  );
});
