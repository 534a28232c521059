import { expect, test } from 'vitest';
import { outlineOf } from '../support/outline.ts';
import { useProbes } from '../support/probe.ts';
import { tours } from './tours.ts';

const open = useProbes();

test.each(tours)(
  'on $path replay equals the page after every batch, and the hosts agree',
  async ({ path, ready, steps }) => {
    async function tour(app: string) {
      const probe = await open(app, path);
      await probe.page.waitForSelector(ready);
      await steps(probe.page);
      expect(await probe.expectReplayToEqualPage(), app).toBeGreaterThan(1);
      expect(JSON.stringify(probe.messages).match(/not readable[^"]*/g), app).toBeNull();
      return outlineOf(probe.recording);
    }

    await tour('demo-wire');
    const [wasm, server] = [await tour('demo'), await tour('demo-server')];
    expect(wasm.components.length).toBeGreaterThan(10);
    expect(server).toEqual(wasm);
  },
);
