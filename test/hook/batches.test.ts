// Needs: net* server-net*
import { describe, expect, test } from 'vitest';
import { explainEdits } from '../../analysis/diff/explain-edits.ts';
import { Edit, Frame } from '../../protocol/frames.ts';
import { nameOf } from '../../recording/model.ts';
import { BUILDS } from '../../scripts/apps/fixtures.ts';
import { texts } from '../support/probe.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();
const typesOf = (schema: typeof Edit | typeof Frame) =>
  new Set(schema.options.map(({ entries }) => entries.type.literal));

describe.each(BUILDS)('batches on $name', ({ name, framework, host }) => {
  test('every frame type and every edit type is read', async () => {
    const probe = await open(name, '/frames');
    expect(probe.recording.renderers[0]?.info).toMatchObject({
      host,
      runtime: expect.stringMatching(`^${framework}\\.0\\.`),
      capabilities: [
        'types',
        'values',
        'frames',
        'inspect',
        ...(host === 'Server' ? ['timing', 'edit', 'calls', 'tracing', 'callbacks'] : ['calls']),
      ],
    });
    const frames = probe.one('EveryFrame').outputs.latest!.frames!;
    const label = probe.one('Label').info.id;
    expect(frames).toMatchObject([
      { type: 'Element', sequence: 0, name: 'button', length: 7, key: null },
      { type: 'Attribute', sequence: 1, name: 'id', text: 'flip' },
      { type: 'Attribute', sequence: 2, name: 'onclick', handler: 1, value: { text: 'EveryFrame.Flip', component: 0 } },
      { type: 'Attribute', sequence: 3, name: 'class', text: 'a' },
      { type: 'Attribute', sequence: 4, name: 'autofocus', text: '' },
      { type: 'ElementReferenceCapture', sequence: 5, id: expect.stringMatching(/./) },
      { type: 'Text', sequence: 6, text: 'one' },
      { type: 'Markup', sequence: 7, text: '<b>1</b>' },
      { type: 'Region', sequence: 8, length: 2 },
      { type: 'Text', sequence: 1, text: 'old' },
      { type: 'Element', sequence: 9, name: 'p', key: "'x'" },
      { type: 'Text', sequence: 10, text: 'x' },
      { type: 'Element', sequence: 9, name: 'p', key: "'y'" },
      { type: 'Text', sequence: 10, text: 'y' },
      { type: 'Element', sequence: 11, name: 'form', length: 2 },
      { type: 'NamedEvent', event: 'onsubmit', name: 'order' },
      { type: 'Component', sequence: 12, name: 'Label', component: label, key: '42', length: 4 },
      { type: 'Attribute', sequence: 13, name: 'Text', value: { text: '"hi"' } },
      { type: 'ComponentReferenceCapture', sequence: 14 },
      { type: 'ComponentRenderMode', name: 'EveryFrame.AnyMode' },
    ]);
    expect(new Set(frames.map(({ type }) => type))).toEqual(typesOf(Frame));

    const [batch] = await probe.click('#flip');
    expect(batch?.trigger).toEqual({ event: 'click', handler: 'EveryFrame.Flip', component: 0 });
    const edits = explainEdits(batch!.renders[0]!);
    expect(new Set(edits.map(({ edit }) => edit.type))).toEqual(typesOf(Edit));
    expect(edits.map(({ sentence, frames: at }) => `${sentence} ${at ? `(${at.side} ${at.start})` : '()'}`)).toEqual([
      'Change class of <button#flip> from "a" to "b" (after 3)',
      'Remove autofocus from <button#flip> (before 4)',
      'Step into <button#flip> (after 0)',
      'Change text "one" to "two" (after 5)',
      'Step out of <button#flip> (after 0)',
      'Replace markup <b>1</b> with <i>2</i> (after 6)',
      'Insert text "new" at position 2 (after 8)',
      'Remove text "old" (before 9)',
      `Move <p> "x" with key 'x' from position 3 to 4 (after 11)`,
      `Move <p> "y" with key 'y' from position 4 to 3 (after 9)`,
      'Carry out the moves above, all at once ()',
    ]);
    expect(await probe.expectReplayToEqualPage()).toBe(2);
  });

  test('a root with no child and no handler is read in full', async () => {
    const probe = await open(name, '/lone');
    expect(probe.recording.renderers[0]?.info.limitation).toBeUndefined();
    expect(texts(probe.one('LoneRoot').values.latest?.fields)).toEqual({ answer: '42' });
  });

  test('every render of a batch has its frames, or says why the heap no longer held them', async () => {
    const probe = await open(name, '/edges');
    const outputs = async (selector: string, component: string) =>
      (await probe.click(selector))[0]!.renders
        .filter((render) => nameOf(render.component) === component)
        .map(({ after }) => after.lost ?? after.frames);

    expect(await outputs('#thrice', 'Restless')).toMatchObject([
      host === 'Server' ? [{ text: 'a' }] : 'overwritten',
      [{ text: 'b' }],
      [{ text: 'c' }],
    ]);
    expect(await outputs('#fleeting', 'Fleeting')).toMatchObject([
      host === 'Server' ? [{ text: 'brief' }] : 'disposed',
    ]);
    const { created, disposed } = probe.recording.batches.at(-1)!;
    expect([created.map(nameOf), disposed.map(nameOf)]).toEqual([['Fleeting'], ['Fleeting']]);

    expect((await probe.click('#break'))[0]?.disposed.map(nameOf)).toEqual(['Brittle']);
    expect(await probe.expectReplayToEqualPage()).toBe(4);
  });

  test('batches are tied to the event that began them', async () => {
    const probe = await open(name, '/edges');
    await probe.click('#echo');
    await expect.poll(() => probe.recording.batches.length).toBe(3);
    const [, answer, echo] = probe.recording.batches;
    expect(answer).toMatchObject({
      trigger: { event: 'click', handler: 'lambda in EdgeHost.BuildRenderTree' },
      dotnetMs: expect.any(Number),
    });
    expect(answer?.trigger.followUp).toBeUndefined();
    // A server learns only later that the page has the batch, and runs `OnAfterRender` then.
    expect(echo?.trigger).toMatchObject(
      host === 'Server'
        ? { request: { caller: { method: 'EdgeHost.OnAfterRender' } } }
        : { event: 'click', followUp: true },
    );
    expect(echo?.dotnetMs === undefined).toBe(host === 'WebAssembly');

    // This event is raised while the batch of the key press is being applied.
    await probe.page.focus('#edit');
    await probe.page.keyboard.press('Escape');
    await expect
      .poll(() => probe.recording.batches.slice(3).map(({ trigger }) => `${trigger.event} ${trigger.handler}`))
      .toEqual(['keydown EdgeHost.StopEditing', 'blur EdgeHost.Blurred']);
  });
});
