// Needs: net10 server-net10
import type { Page } from 'puppeteer-core';
import { describe, expect, test } from 'vitest';
import type { Scope } from '../../cli/api/api.ts';
import { appUrl } from '../support/app-url.ts';
import { attach } from '../support/built-api.ts';
import { useExtension } from '../support/panel-driver.ts';

const extension = useExtension();

describe.each(['net10', 'server-net10'])('in a browser that has the extension, on %s', (app) => {
  test('a test records with no panel, beside one, while that is paused, and after it has gone', async () => {
    let scope!: Scope;
    const page = await extension.openPage(appUrl(app, '/checkout'), '#add', async (each: Page) => {
      scope = await attach(each);
    });
    const add = async () => {
      const { batches, renders } = await scope.measure(() => page.click('#add'));
      return { batches, renders };
    };
    const alone = await add();
    expect(alone.batches).toBeGreaterThan(0);

    const panel = await extension.openPanel(page);
    await panel.expectRows('Components', /Checkout/);
    expect(await add()).toEqual(alone);
    await expect.poll(() => panel.batchCount()).toBe(alone.batches);

    await panel.press('Pause recording');
    expect(await add()).toEqual(alone);
    await panel.press('Resume recording');
    expect(await add()).toEqual(alone);
    await expect.poll(() => panel.batchCount()).toBe(alone.batches * 2);

    await panel.visit(appUrl(app, '/checkout'));
    expect(await add()).toEqual(alone);

    // A picker that stayed on would swallow the click.
    await panel.press('Pick an element on the page');
    await panel.devtools.close();
    expect(await add()).toEqual(alone);
    scope.expectNoFindings();
  });
});
