// Needs: screens
import { expect, onTestFinished, test } from 'vitest';
import { runScreens } from '../../scripts/apps/corpus.ts';
import { useCommand } from '../support/command.ts';
import { pinned, shows, useVisits } from '../support/corpus.ts';
import { ONCE } from '../support/retries.ts';

const open = useVisits();
const command = useCommand();

test.each(['Server', 'Wasm'] as const)(
  'a password typed in a MudBlazor dialog cannot be read back: %s',
  ONCE,
  async (host) => {
    const server = await runScreens(host);
    onTestFinished(() => server.close());
    const { page, scope } = await open(`${server.url}/mud-sign-in`);
    await scope.settled();
    await scope.measure(() => page.click('#open'));
    await scope.measure(() => page.type('#user', 'ada'));
    await scope.measure(() => page.keyboard.press('Tab'));
    await page.focus('#word');
    await scope.measure(() => page.keyboard.type('zqwv79'));
    await scope.measure(() => page.click('#confirm'));
    await shows(page, 'Welcome, ada');
    await scope.save(command.path(host));

    const file = command.textOf(host);
    expect(file).toContain('"name":"OnKeyDown","start"');
    expect(file).toContain('Welcome, ada');
    expect(file.match(/.{0,60}(Key[ZQWV]\b|Digit[79]|zqw|\\"[zqwv]\\"|"text":"[zqwv]").{0,20}/g)).toBeNull();
    expect(pinned(scope.findings()).filter((each) => !each.startsWith('hint'))).toEqual([]);
  },
);
