import type { Page } from 'puppeteer-core';
import { shows, type Visit } from '../support/corpus.ts';

/** Where a library puts the controls that each screen has. */
export interface Screen {
  route: string;
  /** The user's page component. */
  type: string;
  file: string;
  tab: (label: string) => string;
  search: string;
  sort: string;
  nextPage: string;
  confirm: string;
  customer: string;
  cities: string;
  porto: string;
  urgent: string;
}

export const SCREENS: Screen[] = [
  {
    route: '/mud',
    type: 'MudOrders',
    file: 'Mud/MudOrders.razor',
    tab: (label) => `.mud-tab::-p-text(${label})`,
    search: '#search',
    sort: '.sortable-column-header::-p-text(Boxes)',
    nextPage: '[aria-label="Next page"]',
    confirm: '#confirm',
    customer: '#customer',
    cities: '.cities .mud-select-input[tabindex]',
    porto: '.mud-popover-open .city::-p-text(Porto)',
    urgent: '.urgent input',
  },
  {
    route: '/radzen',
    type: 'RadOrders',
    file: 'Rad/RadOrders.razor',
    tab: (label) => `.rz-tabview-title::-p-text(${label})`,
    search: '#search',
    sort: '.rz-column-title-content::-p-text(Boxes)',
    nextPage: '.rz-pager-next',
    confirm: '.rz-dialog button::-p-text(Yes)',
    customer: '[name=customer]',
    cities: '.cities',
    porto: '.rz-dropdown-item .city::-p-text(Porto)',
    urgent: '.urgent .rz-chkbox-box',
  },
  {
    route: '/ant',
    type: 'AntOrders',
    file: 'Ant/AntOrders.razor',
    tab: (label) => `.ant-tabs-tab ::-p-text(${label})`,
    search: '#search',
    sort: '.ant-table-column-title::-p-text(Boxes)',
    nextPage: '.ant-pagination-next',
    confirm: '.ant-modal-footer .ant-btn-primary',
    customer: '#customer',
    cities: '.cities',
    porto: '.ant-select-item .city::-p-text(Porto)',
    urgent: '.urgent',
  },
  {
    route: '/fluent',
    type: 'FluentOrders',
    file: 'Fluent/FluentOrders.razor',
    tab: (label) => `fluent-tab::-p-text(${label})`,
    search: '#search',
    sort: '.col-title-text::-p-text(Boxes)',
    nextPage: '[title="Go to next page"]',
    confirm: 'fluent-dialog fluent-button::-p-text(Yes)',
    customer: '#customer',
    cities: '.cities',
    porto: 'fluent-option .city::-p-text(Porto)',
    urgent: '.urgent',
  },
];

const click = (selector: string) => (page: Page) => page.locator(selector).click();

async function step({ page, scope, afterStep }: Visit, action: (page: Page) => Promise<unknown>): Promise<void> {
  await action(page);
  // A toast counts down inside its initialisation, and need not be waited for to its end.
  await scope.settled({ pendingMs: 3000 });
  await afterStep?.();
}

async function type(visit: Visit, selector: string, text: string): Promise<void> {
  await step(visit, click(selector));
  for (const letter of text) await step(visit, (page) => page.keyboard.type(letter));
}

/** Sorts, pages, removes a row through a dialog, searches, and folds the menu. */
export async function useList(visit: Visit, screen: Screen): Promise<void> {
  await visit.scope.settled({ timeoutMs: 90_000 });
  for (const selector of [screen.sort, screen.sort, screen.nextPage]) await step(visit, click(selector));
  // The handler waits for the dialog's answer, so the app does not settle between these two.
  await click('.remove')(visit.page);
  await step(visit, click(screen.confirm));
  await visit.page.waitForSelector(screen.confirm, { hidden: true });
  await type(visit, screen.search, 'r 1');
  await step(visit, click('#menu'));
}

/** Submits the form empty, then fills it in and saves it. */
export async function useForm(visit: Visit, screen: Screen): Promise<void> {
  await step(visit, click(screen.tab('New order')));
  await step(visit, click('#save'));
  await visit.page.waitForFunction(() => /is required|Please enter/.test(document.body.innerText));
  await type(visit, screen.customer, 'Ada');
  // Leaving the field takes its message away, which would move the list from under the pointer.
  await step(visit, (page) => page.evaluate('document.activeElement.blur()'));
  for (const selector of [screen.cities, screen.porto, screen.urgent]) await step(visit, click(selector));
  await step(visit, (page) => Promise.all([shows(page, 'Saved'), click('#save')(page)]));
  await step(visit, click(screen.tab('List')));
}
