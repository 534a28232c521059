// Needs: screens
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runScreens } from '../../scripts/apps/corpus.ts';
import type { Server } from '../../scripts/apps/server.ts';
import { inRoot } from '../../scripts/paths.ts';
import { useCommand } from '../support/command.ts';
import { pinned, shareInManual, shareWithNamedOrigin, useVisits } from '../support/corpus.ts';
import { SCREENS, useForm, useList } from './screen-steps.ts';

const open = useVisits();
const command = useCommand();

describe.each(['Server', 'Wasm'] as const)('on %s', (host) => {
  let server: Server;
  beforeAll(async () => {
    server = await runScreens(host);
  });
  afterAll(() => server.close());

  const fileOf = ({ type }: { type: string }) => command.path(`${type}-${host}.renderscope`);

  describe.each(SCREENS)('$type', (screen) => {
    const file = fileOf(screen);

    test('raises no warning, and each hint names the page', async () => {
      const visit = await open(server.url + screen.route);
      await useList(visit, screen);
      await useForm(visit, screen);
      await visit.scope.save(file);
      const others = pinned(await visit.scope.findings()).filter(
        (each) => each !== `hint wasted-render in ${screen.type}`,
      );
      expect(others).toEqual([]);
    });

    test.runIf(host === 'Server')(
      'with no render mode, the dead handlers are the user’s, and nothing else is found',
      async () => {
        const { scope } = await open(`${server.url}${screen.route}?static`);
        await scope.settled();
        const types = [screen.type, screen.type.replace('Orders', 'Shell')];
        expect([...new Set(pinned(scope.findings()))]).toEqual(types.map((type) => `warning dead-handler in ${type}`));
      },
    );

    test('the page is the author of the tags in its templates, and the library of its insides', async () => {
      const all = await command.json('tree', file);
      const typeOf = (id: string) => all.find((each) => each.id === id)?.type;
      const badges = all.filter(({ type }) => type === 'CityBadge');
      expect(badges.length).toBeGreaterThanOrEqual(5);
      expect(new Set(badges.map(({ author }) => typeOf(author)))).toEqual(new Set([screen.type]));

      // The source is the oracle: what the page is said to have written must stand in its file.
      const written = all.filter(({ author }) => typeOf(author) === screen.type).map(({ type }) => type.split('<')[0]);
      const source = readFileSync(inRoot('test', 'corpus', 'Screens', screen.file), 'utf8');
      expect(written.filter((tag) => !new RegExp(`[<.]${tag}\\b`).test(source))).toEqual([]);

      const mine = await command.json('tree', file, '--mine');
      expect(mine.filter(({ type }) => type === 'CityBadge')).toHaveLength(badges.length);
      expect(mine.filter(({ type }) => type.startsWith('CascadingValue'))).toEqual([]);
      expect(mine.length + mine.reduce((sum, { folded }) => sum + folded, 0)).toBeLessThanOrEqual(all.length);
      expect(mine.length).toBeLessThan(all.length * 0.75);
    });
  });

  test('as many batches have a named origin as the manual says', async () => {
    const interactions = [];
    for (const screen of SCREENS) interactions.push(...(await command.json('interactions', fileOf(screen))));
    // WebAssembly has nothing added here, so its links rest on timing, which a busy machine blurs.
    const [column, margin] = host === 'Server' ? (['dotnet', 0.01] as const) : (['webassembly', 0.05] as const);
    expect(shareWithNamedOrigin(interactions)).toBeGreaterThanOrEqual(
      shareInManual('Screens of four libraries', column) - margin,
    );
  });
});
