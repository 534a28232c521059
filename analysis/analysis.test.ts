import { expect, test } from 'vitest';
import { distinctNameOf } from '../recording/model.ts';
import { Recording } from '../recording/recording.ts';
import { sample, sampleEntries, sampleNames } from '../test/support/samples.ts';
import { Analysis } from './analysis.ts';
import type { Action } from './actions/action.ts';
import type { Finding } from './findings/finding.ts';
import type { Interaction } from './interactions/interaction.ts';
import { actionTitle } from './text/action-text.ts';
import { interactionName } from './text/interaction-text.ts';

const WITH_MANY_STEPS = sampleNames().filter((name) =>
  /^(tours|actions|interactions|handover)\/|Polling|Progress/.test(name),
);

const findingText = ({ id, severity, message, occurrences, cost }: Finding) => [
  id,
  severity,
  message,
  occurrences,
  cost,
];

const interactionText = (each: Interaction) => [
  each.number,
  interactionName(each),
  [each.start, each.end],
  each.batches.map(({ number }) => number),
  each.spans.map(({ id, component }) => `${id} ${component?.id}`),
];

const actionText = (each: Action) => [each.number, actionTitle(each), each.isQuiet, each.start, each.ms];

test.each(WITH_MANY_STEPS)(
  'asked after each entry, %s ends as when read whole, and no number changes',
  async (name) => {
    const live = new Analysis(new Recording());
    const numbers = new Map<string, number>();
    for (const entry of sampleEntries(name)) {
      live.recording.add(entry);
      live.report();
      live.actions.update();
      const listed = new Map(live.interactions.all.map(({ key, number }) => [key, number]));
      expect(new Set(listed.values()).size).toBe(listed.size);
      expect([...listed].filter(([key, number]) => (numbers.get(key) ?? number) !== number)).toEqual([]);
      numbers.clear();
      for (const [key, number] of listed) numbers.set(key, number);
    }

    const whole = new Analysis(await sample(name));
    expect(live.report().findings.map(findingText)).toEqual(whole.report().findings.map(findingText));
    expect(live.interactions.all.map(interactionText)).toEqual(whole.interactions.all.map(interactionText));
    expect(live.actions.all.map(actionText)).toEqual(whole.actions.all.map(actionText));
  },
);

function withinBudget(name: string, onEntry: (analysis: Analysis) => void): Analysis {
  const analysis = new Analysis(new Recording(4));
  for (const entry of sampleEntries(name)) {
    analysis.recording.add(entry, 1);
    onEntry(analysis);
  }
  // Empty entries push the batches out.
  for (let count = 0; count < 5; count++) {
    analysis.recording.add({ frame: 0, message: { kind: 'trace', trace: { origins: [], spans: [], links: [] } } }, 1);
    onEntry(analysis);
  }
  expect(analysis.recording.batches).toEqual([]);
  return analysis;
}

test.each(['server/UnkeyedRows-broken', 'server/RequestPerBadge-broken', 'webassembly/ThrowingHandler-broken'])(
  'the findings of %s outlast the batches that showed them, which are then no gap',
  async (name) => {
    const ids = ({ id }: Finding) => id;
    const { findings, gaps } = withinBudget(name, (analysis) => analysis.keepUp()).report();
    expect(findings.map(ids)).toEqual(new Analysis(await sample(name)).report().findings.map(ids));
    expect([findings.length > 0, gaps]).toEqual([true, []]);
  },
);

test('batches that were dropped before they were read are a gap', () => {
  const { gaps } = withinBudget('server/UnkeyedRows-broken', () => undefined).report();
  expect(gaps).toEqual(['its oldest batches were dropped to save memory']);
});

test('a finding is muted by its rule, by its id, or by its id with full names', async () => {
  const analysis = new Analysis(await sample('server/UnkeyedRows-broken'));
  const [{ rule, id, fullId }] = analysis.report().findings as [Finding];
  expect(fullId).toMatch(/ \(Demo\.[\w.]*UnkeyedRows/);
  for (const muted of [rule.id, id, fullId])
    expect(analysis.report({ muted: [muted] })).toMatchObject({ findings: [], muted: { length: 1 } });
  expect(analysis.report({ muted: [`${id}s`] }).findings).toHaveLength(1);
});

test('two components of one name get a finding each, and names that tell them apart', () => {
  const recording = new Recording();
  for (const [frame, folder] of ['Crew', 'Fleet'].entries())
    for (const { message } of sampleEntries('server/UnkeyedRows-broken')) {
      const text = JSON.stringify(message).replace(/"namespace":"Demo[\w.]*"/g, `"namespace":"App.${folder}"`);
      recording.add({ frame, message: JSON.parse(text.replace('"document":"', `"document":"${folder}`)) });
    }
  const { findings } = new Analysis(recording).report();
  const names = findings.map(({ components }) => distinctNameOf(components[0]!));
  expect(names.sort()).toEqual(['Crew.UnkeyedRows', 'Fleet.UnkeyedRows']);
  expect(new Set(findings.map(({ id }) => id)).size).toBe(2);
});
