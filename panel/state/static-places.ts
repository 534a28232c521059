import { StaticElements } from '../../analysis/static/static-elements.ts';
import { LIVE } from '../../recording/history.ts';
import type { Page } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { WholePage } from '../../recording/whole-page.ts';

const known = new WeakMap<Page, { version: string; elements: StaticElements | undefined }>();

/** The static elements that a page shows now. Undefined when its response was not recorded. */
export function staticElementsOf(recording: Recording, page: Page): StaticElements | undefined {
  const { version } = recording;
  if (known.get(page)?.version !== version) {
    const whole = new WholePage(recording, LIVE);
    const root = whole.roots.find(({ renderer }) => renderer.response && renderer.page === page);
    known.set(page, { version, elements: root && new StaticElements(root, whole) });
  }
  return known.get(page)?.elements;
}
