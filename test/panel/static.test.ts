// Needs: templates server-net10
import { expect, onTestFinished, test } from 'vitest';
import { runTemplate, TEMPLATES } from '../../scripts/apps/corpus.ts';
import { shows } from '../support/corpus.ts';
import { launchSite } from '../support/fixture-server.ts';
import { boxAround, drawn, isNear, tinted, watchDrawing } from '../support/overlay.ts';
import { useExtension, type PanelDriver } from '../support/panel-driver.ts';

const extension = useExtension();

const hasAsked = ({ page }: PanelDriver) => page.waitForFunction(`document.cookie.includes('renderscope=')`);

async function pickOnPage(panel: PanelDriver, selector: string): Promise<void> {
  await panel.press('Pick an element on the page');
  await expect
    .poll(() =>
      panel.page
        .hover('body')
        .then(() => panel.page.hover(selector))
        .then(() => panel.page.$('canvas[data-renderscope]')),
    )
    .toBeTruthy();
  await panel.page.click(selector);
}

test('the template with no interactivity can be toured, sign-in included', async () => {
  const server = await runTemplate(TEMPLATES.find(({ name }) => name === 'StockNoneIdentity')!);
  onTestFinished(() => server.close());
  const panel = await extension.watch(server.url, 'h1');
  const { page } = panel;
  await expect.poll(() => panel.text('#view')).toContain('Reload to see them');
  await hasAsked(panel);
  await panel.press('Reload page');
  await panel.view('Interactions');
  await panel.expectRows('Actions', 'Load /');
  await panel.view('Components');
  await panel.expectRows('Components', /^App .*Static/, 'MainLayout', 'NavMenu', 'Home');

  await page.locator('a[href="weather"]').click();
  await shows(page, 'Temp. (C)');
  await panel.view('Interactions');
  await panel.frame.locator('.responses a::-p-text(first output)').click();
  await panel.select('Weather');
  await panel.expectRows('Inspector', /^forecasts: null/, /Loading\.\.\./);
  await panel.press('Live');

  const account = { Email: `panel-${Date.now()}@example.com`, Password: 'ZQ-made-up-1' };
  async function submit(fields: Record<string, string>) {
    for (const [name, text] of Object.entries(fields)) await page.locator(`[name="Input.${name}"]`).fill(text);
    await Promise.all([page.waitForNavigation(), page.keyboard.press('Enter')]);
  }
  await page.locator('a[href^="Account/Register"]').click();
  await submit({ ...account, ConfirmPassword: account.Password });
  await page.locator('a::-p-text(Click here to confirm)').click();
  await shows(page, 'Thank you for confirming');
  await page.locator('a[href^="Account/Login"]').click();
  await submit(account);
  await panel.view('Interactions');
  await panel.expectRows('Actions', 'Post to /Account/Login, then / → Login.LoginUser');
  await panel.expectRows('Waterfall', /SQL.*AspNetUsers/, /^C# Login.LoginUser/);
  expect(await panel.text('.responses')).toMatch(/Taken by the form “login” of Login.*Input.Password = “redacted”/);
  await panel.view('Cascades');
  await expect.poll(() => panel.text('#view')).toContain('AuthenticationState');
  await panel.view('Findings');
  expect(await panel.rows('Findings')).toEqual([]);
});

test('the picker, outlines, the overlay and the hand-over work on a mixed page, and pausing ends the asking', async () => {
  const server = await launchSite(10);
  onTestFinished(() => server.close());
  const panel = await extension.watch(`${server.url}/site/mixed`, '#price');
  const { page } = panel;
  await panel.view('Components');
  await expect.poll(() => panel.text('.static-note')).toContain('need a reload');

  await pickOnPage(panel, '#dead');
  await expect.poll(() => panel.text('.notices')).toContain('Nothing at that <button> is interactive');
  await hasAsked(panel);
  // The picker still swallows clicks for a moment.
  await page.evaluate(`Blazor.navigateTo('site/home')`);
  await panel.expectRows('Components', 'SiteHome');
  expect(await panel.text('.notices, .static-note')).toBe('');

  await pickOnPage(panel, '#sign-2 b');
  await panel.expectRows('Inspector', /^Number: 2/, /^Shop: "Harbour shop"/);
  await (await panel.row('Components', 'ShopSign')).hover();
  const box = await boxAround(page, '#sign-1');
  await expect.poll(async () => isNear(await tinted(page), box)).toBe(true);

  await page.evaluate(`Blazor.navigateTo('site/mixed')`);
  await panel.expectRows('Components', /^PriceTag .*InteractiveServer\b(?!, pre)/);
  await panel.select('PriceTag');
  await panel.expectRows(
    'Inspector',
    'Parameters that crossed: Item = "rope"',
    /^Cascading values lost: PriceTag.Shop/,
  );
  await watchDrawing(page);
  await panel.press('Colour the page by render mode');
  await expect
    .poll(() => drawn(page))
    .toEqual(
      expect.arrayContaining([expect.stringMatching(/^Static /), expect.stringMatching(/^Interactive, on Server /)]),
    );
  await page.click('#dead');
  await expect.poll(() => panel.text('.notices')).toContain('The click on “Add one to 0” changed nothing');

  await panel.press('Pause recording');
  await page.waitForFunction(`!document.cookie.includes('renderscope=')`);
});
