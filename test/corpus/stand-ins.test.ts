// Needs: screens
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runScreens } from '../../scripts/apps/corpus.ts';
import type { Server } from '../../scripts/apps/server.ts';
import { useCommand } from '../support/command.ts';
import { useVisits } from '../support/corpus.ts';
import { SCREENS, useForm, useList, type Screen } from './screen-steps.ts';

const open = useVisits();
const command = useCommand();

let watching: Server;
let plain: Server;
beforeAll(async () => {
  [watching, plain] = await Promise.all([
    runScreens('Server'),
    runScreens('Server', { RenderScope__WatchCallbacks: 'false' }),
  ]);
});
afterAll(() => [watching, plain].forEach((server) => server.close()));

/** A toast comes and goes by the clock, and so does the text of a dialog or a list that is closing. */
function whatShows(): string[] {
  const passing = '[class*=snackbar], [class*=notification], [class*=toast], [class*=ant-message], [class*=modal]';
  const isSteady = (element: Element) => !element.closest(passing);
  const cells = [...document.querySelectorAll('td, th, label, [class*=valid], [class*=error]')].filter(isSteady);
  const fields = [
    ...document.querySelectorAll<HTMLInputElement>('input:not([type=hidden]), fluent-text-field, fluent-checkbox'),
  ];
  return [
    ...cells.map((each) => each.textContent.trim()),
    ...fields.map(({ value, checked }) => `${value} ${checked}`),
  ];
}

async function tour(server: Server, screen: Screen) {
  const visit = await open(server.url + screen.route);
  const pages: string[][] = [];
  const stepping = { ...visit, afterStep: async () => pages.push(await visit.page.evaluate(whatShows)) };
  await useList(stepping, screen);
  await useForm(stepping, screen);
  const file = command.path(`${screen.type}-${server === plain ? 'plain' : 'watching'}.renderscope`);
  await visit.scope.save(file);
  return { pages, file, actions: await command.json('actions', file) };
}

test.each(SCREENS)(
  '$type is the same after each step with stand-ins and without, and they name its handlers',
  async (screen) => {
    const [watched, unwatched] = await Promise.all([tour(watching, screen), tour(plain, screen)]);
    expect(watched.pages).toEqual(unwatched.pages);
    expect(new Set(watched.pages.map(String)).size).toBeGreaterThan(6);

    const certain = ({ actions }) =>
      actions.flatMap(({ handlers, likelyHandlers }) => (likelyHandlers ? [] : handlers));
    expect(certain(watched)).toEqual(
      expect.arrayContaining(['Remove', 'Save', '@bind'].map((name) => `${screen.type}.${name}`)),
    );
    expect(certain(unwatched)).not.toContain(`${screen.type}.Save`);

    const names = watched.actions.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining([`Click "Save" → ${screen.type}.Save`, 'Type in "Search"']));
    // The tour has 15 steps.
    expect(names.length, names.join('\n')).toBeLessThanOrEqual(22);
  },
);
