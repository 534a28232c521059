import { describe, expect, test } from 'vitest';
import type { Batch } from '../protocol/batch.ts';
import type { Frame } from '../protocol/frames.ts';
import type { HookMessage } from '../protocol/messages.ts';
import { LIVE } from './history.ts';
import { markupAt } from './markup.ts';
import { Recording } from './recording.ts';
import { treeAt } from './tree.ts';

const text = (value: string): Frame => ({ type: 'Text', text: value });
const child = (component: number): Frame => ({ type: 'Component', length: 1, component });

/** A root that shows "0", in a recording in which each batch has size 1. */
function begin(budget?: number) {
  const recording = new Recording(budget);
  const send = (message: HookMessage) => recording.add({ frame: 0, message }, 1);
  let serial = 0;
  const batch = (parts: Partial<Batch>) =>
    send({
      kind: 'batch',
      renderer: 1,
      batch: {
        serial: ++serial,
        time: 0,
        trigger: {},
        created: [],
        disposed: [],
        renders: [],
        values: [],
        domMs: 0,
        hookMs: 0,
        ...parts,
      },
    });
  send({ kind: 'page', protocol: 1, document: 'a', url: '', state: 'running' });
  send({ kind: 'renderer', info: { id: 1, host: 'WebAssembly', capabilities: [], serial: 0 } });
  batch({
    created: [{ id: 0, parent: null }],
    renders: [{ component: 0, edits: [{ type: 'PrependFrame', sibling: 0, frames: [text('0')] }] }],
  });
  const show = (value: string) =>
    batch({ renders: [{ component: 0, edits: [{ type: 'UpdateText', sibling: 0, text: value }] }] });
  const markup = (number?: number) =>
    markupAt(recording.component('0')!, number ? recording.batch(number)!.moment : LIVE);
  return { recording, send, batch, show, markup };
}

describe('the budget', () => {
  test('drops the oldest batches, and what remains still replays', () => {
    const { recording, show, markup } = begin(3);
    for (let value = 1; value <= 100; value++) show(String(value));
    expect([recording.dropped, recording.overflowed, recording.batch(98)]).toEqual([98, true, undefined]);
    expect([markup(99), markup(101)]).toEqual(['98', '100']);
    expect(recording.component('0')!.outputs.all()).toHaveLength(4);
  });

  test('forgets a disposed component with the batch that disposed it', () => {
    const { recording, batch, show } = begin(2);
    batch({
      created: [{ id: 1, parent: 0 }],
      renders: [{ component: 0, edits: [{ type: 'PrependFrame', sibling: 1, frames: [child(1)] }] }],
    });
    batch({ disposed: [1], renders: [{ component: 0, edits: [{ type: 'RemoveFrame', sibling: 1 }] }] });
    expect([2, 3].map((number) => treeAt(recording, recording.batch(number)!.moment).length)).toEqual([2, 1]);
    show('a');
    expect(recording.component('1')).toBeDefined();
    show('b');
    expect(recording.component('1')).toBeUndefined();
  });
});

describe('input that does not add up', () => {
  test('a batch that does not fit changes nothing, and a snapshot mends the recording', () => {
    const { recording, send, batch, show, markup } = begin();
    const edits = [
      { type: 'UpdateText', sibling: 0, text: 'half' },
      { type: 'StepIn', sibling: 0 },
    ] as const;
    batch({ created: [{ id: 1, parent: 0 }], renders: [{ component: 0, edits: [...edits] }] });
    show('ignored');
    expect(recording.renderers[0]?.lostTrack).toBe('a batch could not be replayed: child 0 is not an element');
    expect([markup(), recording.batches.length, recording.component('1')]).toEqual(['0', 1, undefined]);

    const snapshot = [{ info: { id: 0, parent: null }, values: { id: 0 }, frames: [text('now')] }];
    send({ kind: 'renderer', info: { id: 1, host: 'WebAssembly', capabilities: [], serial: 3 }, snapshot });
    expect(markup()).toBe('now');
    show('next');
    expect([markup(1), markup(2), recording.batch(2)?.missed]).toEqual(['0', 'next', 2]);
  });

  test('a component that contains itself does not make a loop', () => {
    const { recording, batch, markup } = begin();
    const insert = (component: number, ...frames: Frame[]) => ({
      component,
      edits: [{ type: 'PrependFrame' as const, sibling: 0, frames }],
    });
    batch({
      created: [{ id: 1, parent: 0 }],
      renders: [insert(0, child(1), child(1)), insert(1, child(0), child(1), text('x'))],
    });
    expect([treeAt(recording, LIVE).length, markup()]).toEqual([2, 'x0']);
  });

  test('frames that a later, failed render left behind are not shown as an earlier render’s', () => {
    const { recording, batch } = begin();
    const render = (value: string, frames: Frame[]) => ({
      component: 0,
      edits: [{ type: 'UpdateText' as const, sibling: 0, text: value }],
      frames,
    });
    batch({ renders: [render('a', [text('half-built')]), render('b', [text('b')])] });
    expect(recording.batch(2)?.renders.map(({ after }) => after.lost)).toEqual(['overwritten', undefined]);
  });
});
