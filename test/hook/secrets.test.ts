// Needs: net10-trimmed server-net10 wire-net10
import { expect, test, vi } from 'vitest';
import { fileLines } from '../../analysis/sharing/save.ts';
import { ONCE } from '../support/retries.ts';
import { keepAsSample } from '../support/samples.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

test.each(['net10-trimmed', 'server-net10', 'wire-net10'])(
  'a secret in an attribute reaches the panel, and not a saved file: %s',
  ONCE,
  async (app) => {
    const probe = await open(app, '/login');
    const { page, recording } = probe;
    async function rendering(action: () => Promise<void>) {
      const before = recording.batches.length;
      await action();
      await vi.waitUntil(() => recording.batches.length > before, { timeout: 30_000, interval: 10 });
      await probe.flush();
    }
    await page.focus('#pin');
    await rendering(() => page.keyboard.sendCharacter('pin-s3cret'));
    await page.focus('#phrase');
    await page.keyboard.sendCharacter('phrase-s3cret');
    await rendering(() => page.keyboard.press('Tab'));
    keepAsSample(`sign-in/${app}`, recording, 'SignIn');

    expect(JSON.stringify(probe.messages)).toContain('hidden-s3cret');
    expect([...fileLines(recording)].join('')).not.toContain('hidden-s3cret');
  },
);

const TYPED = {
  '#a': 'ZQ"od\\d<&1',
  '#b': 'ZQlive1',
  '#c': '4111 1111 1111 1111',
  '#d': '7391',
  '#e': 'ZQphrase correct horse battery staple and then ZQtail',
};

test.each(['net10-trimmed', 'server-net10', 'wire-net10'])(
  'what is typed into a sensitive field never leaves the page, and the query is not saved: %s',
  ONCE,
  async (app) => {
    const probe = await open(app, '/checkout?word=ZQword1&code=ZQcode%2F1#ZQfragment');
    const { page, recording } = probe;
    for (const [field, text] of Object.entries({ ...TYPED, '#name': 'Ada Lovelace' })) {
      await page.focus(field);
      // Key by key where each key renders, and else at once, as when it is pasted.
      for (const piece of field === '#b' ? text : [text]) {
        await page.keyboard.sendCharacter(piece);
        await probe.flush();
      }
      await page.keyboard.press('Tab');
      await probe.flush();
    }
    await probe.click('#reveal');
    await page.focus('#b');
    await page.keyboard.press('End');
    await page.keyboard.sendCharacter('ZQmore');
    await probe.flush();
    if (app !== 'wire-net10') await probe.live();

    const typed = /.{0,60}("Z"|"Z\\"|ZQ\\|ZQ"|ZQl|ZQm|ZQp|ZQt|horse|1111|(?<![\d.])7391).{0,20}/g;
    const sent = JSON.stringify(probe.messages);
    expect([sent.includes('Ada Lovelace'), sent.includes('ZQword1'), sent.match(typed)]).toEqual([true, true, null]);
    const file = [...fileLines(recording)].join('');
    expect([file.includes('Ada Lovelace'), file.match(/.{0,60}ZQ(word|code|frag).{0,20}/g)]).toEqual([true, null]);
    expect(await page.$eval('#a', (field) => (field as HTMLInputElement).value)).toBe(TYPED['#a']);
  },
);
