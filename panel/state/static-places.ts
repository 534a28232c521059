import { StaticElements } from '../../analysis/static/static-elements.ts';
import { LIVE, type Moment } from '../../recording/history.ts';
import type { Page } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { WholePage } from '../../recording/whole-page.ts';

const known = new WeakMap<Page, { latest: Moment; elements: StaticElements | undefined }>();

/** The static elements that a page shows now. Undefined when its response was not recorded. */
export function staticElementsOf(recording: Recording, page: Page): StaticElements | undefined {
  const { latest } = recording;
  if (known.get(page)?.latest !== latest) {
    const whole = new WholePage(recording, LIVE);
    const root = whole.roots.find(({ renderer }) => renderer.response && renderer.page === page);
    known.set(page, { latest, elements: root && new StaticElements(root, whole) });
  }
  return known.get(page)?.elements;
}
