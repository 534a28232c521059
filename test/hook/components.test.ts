// Needs: net* server-net*
import { describe, expect, test } from 'vitest';
import { parametersOf } from '../../analysis/components/parameters.ts';
import { LIVE } from '../../recording/history.ts';
import { nameOf, parentOf, componentById, type Component } from '../../recording/model.ts';
import { Recording } from '../../recording/recording.ts';
import { treeAt } from '../../recording/tree.ts';
import { BUILDS } from '../../scripts/apps/fixtures.ts';
import { texts } from '../support/probe.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

const cascadesOf = (component: Component) =>
  Object.fromEntries(
    component.values.latest!.cascades!.map(({ property, provider, value }) => [property, [value.text, provider]]),
  );

describe.each(BUILDS)('components on $name', ({ name, host: where }) => {
  test('names, keys, parameters, fields and delegates', async () => {
    const probe = await open(name, '/members');
    const host = probe.one('MemberHost').info.id;
    const box = probe.one('Box<Dictionary<string, int?[]>>');
    expect(box.info).toMatchObject({
      key: 'Tide.High',
      parent: host,
      logicalParent: host,
      type: { namespace: 'Fixtures.Members', assembly: 'Fixtures' },
    });
    expect(parentOf(probe.one('Nest<string>.Leaf<int?>'))).toBe(probe.one('DynamicComponent'));

    await probe.click('#bump');
    const parameters = parametersOf(box, box.values.latest!.parameters!, LIVE);
    expect(parameters.map(({ name, value, supplied }) => [name, value.text, value.component, supplied])).toEqual([
      ['Count', '1', undefined, true],
      ['Item', 'null', undefined, false],
      ['Wrapped', '5', undefined, true],
      ['Doubled', '4', undefined, true],
      ['OnPick', 'MemberHost.Bump', host, true],
      ['OnLambda', 'lambda in MemberHost.BuildRenderTree', host, true],
      ['Unset', 'no handler', undefined, false],
      ['Plain', 'Helpers.Nothing', undefined, true],
      ['Many', 'MemberHost.Bump + Helpers.Nothing', undefined, true],
      ['Pure', 'lambda in MemberHost.BuildRenderTree', host, true],
      ['FromClass', 'lambda in Helpers.Fragment', undefined, true],
      ['ChildContent', 'lambda in MemberHost.BuildRenderTree', host, true],
      ['Rest', 'Dictionary<string, object> (1)', undefined, true],
    ]);
    expect(parameters.filter(({ asSupplied }) => asSupplied).map((parameter) => parameter.name)).toEqual(['Doubled']);
    expect(await probe.inside(box, 'parameters', 'Rest')).toEqual(['["data-extra"]: "x"']);
    expect(texts(box.values.latest?.fields)).toEqual({
      inherited: '"from the base"',
      wrapped: '5',
      halved: '2',
      Note: '"not a parameter"',
      Navigation: `${where === 'Server' ? 'Remote' : where}NavigationManager`,
    });

    const silent = probe.one('Silent');
    expect(silent.outputs.latest).toBeUndefined();
    expect(texts(silent.values.latest?.parameters)).toEqual({ Count: '1' });
    expect(texts(silent.values.at(probe.recording.batch(1)!.moment)?.parameters)).toEqual({ Count: '0' });

    await probe.click('#later');
    await expect
      .poll(() => probe.recording.batches.slice(2).map(({ trigger }) => trigger.handler))
      .toEqual(['MemberHost.Later', undefined]);
  });

  test('each cascading parameter names the provider that really supplies it', async () => {
    const probe = await open(name, '/cascades');
    const [outerTide, innerTide] = probe.all('CascadingValue<Tide?>').map(({ info }) => info.id);
    const depth = probe.one('CascadingValue<int>');
    const [outer, inner, section] = ['"outer"', '"inner"', '"section"'].map((key) =>
      probe.all('Consumer').find(({ info }) => info.key === key)!,
    );

    expect(cascadesOf(outer!)).toEqual({
      Tide: ['Tide.Low', outerTide],
      Depth: ['3', depth.info.id],
      Station: ['"Brest"', 'root'],
      Harbour: ['Harbour { Name = "Oslo", Berths = 12 }', 'root'],
      Absent: ['null', null],
    });
    expect(outer!.values.latest!.cascades!.map(({ name, fixed, source }) => [name, fixed, source])).toEqual([
      [null, false, undefined],
      ['Depth', true, undefined],
      ['Station', false, 'CascadingValueSource<string>'],
      [null, true, 'CascadingValueSource<Harbour>'],
      ['Absent', undefined, undefined],
    ]);
    expect(cascadesOf(inner!).Tide).toEqual(['Tide.Slack', innerTide]);

    // The section's content stands under the inner provider, and takes its values from where it was written.
    expect(cascadesOf(section!)).toMatchObject({ Tide: ['Tide.Low', outerTide], Depth: ['0', null] });
    const relay = parentOf(section!)!;
    expect([parentOf(relay)!, componentById(relay, relay.info.logicalParent)!].map(nameOf)).toEqual([
      'SectionOutlet',
      'SectionContent',
    ]);

    await probe.click('#turn');
    expect(depth.values.latest?.provides).toMatchObject({
      name: 'DEPTH',
      type: 'int',
      fixed: true,
      value: { text: '4' },
    });
    expect(cascadesOf(outer!).Tide).toEqual(['Tide.High', outerTide]);
    expect(cascadesOf(probe.one('Silent')).Tide).toEqual(['Tide.High', outerTide]);

    await probe.click('#notify');
    await expect.poll(() => cascadesOf(inner!).Station).toEqual(['"Cadiz"', 'root']);
    expect(await probe.inside(outer!, 'cascades', 'Harbour')).toEqual(['Name: "Oslo"', 'Berths: 12']);
  });

  test('a reader that comes late gets the same tree as one that saw every batch', async () => {
    const probe = await open(name, '/cascades');
    await probe.click('#turn');
    const state = () =>
      treeAt(probe.recording, LIVE).map(({ depth, component: { info, values, outputs } }) => ({
        depth,
        info,
        values: { ...values.latest, moment: 0 },
        frames: outputs.latest?.frames ?? [],
      }));
    const early = state();
    expect(early.length).toBeGreaterThan(10);

    await probe.send({ kind: 'detach' });
    probe.recording = new Recording();
    await probe.send({ kind: 'attach' });
    await probe.flush();
    expect(state()).toEqual(early);

    await probe.click('#notify');
    expect(probe.recording.batch(1)?.missed).toBe(2);
    expect(await probe.expectReplayToEqualPage({ skipped: 2 })).toBeGreaterThan(0);
  });
});
