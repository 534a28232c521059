// Needs: net10-trimmed server-net10 wire-net10
import { expect, test, vi } from 'vitest';
import { fileLines } from '../../analysis/sharing/save.ts';
import { keepAsSample } from '../support/samples.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

test.each(['net10-trimmed', 'server-net10', 'wire-net10'])(
  'a secret in an attribute reaches the panel, and not a saved file: %s',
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
    keepAsSample(`sign-in/${app}`, recording);

    expect(JSON.stringify(probe.messages)).toContain('hidden-s3cret');
    expect([...fileLines(recording)].join('')).not.toContain('hidden-s3cret');
  },
);
