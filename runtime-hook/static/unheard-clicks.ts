import { head } from '../../common/quote.ts';
import { hasMarkers } from '../boot/blazor-global.ts';
import { locateNearest } from '../dom/locate.ts';
import type { SessionContext } from '../session/session-context.ts';

const WAIT_MS = 150;
const LONGEST_TEXT = 40;

/** The browser, or a script that the markup names, acts on these. */
function doesSomething(button: HTMLButtonElement): boolean {
  const isOfForm = !!button.form && button.type !== 'button';
  const isWired = button.getAttributeNames().some((name) => /^(on|data-|hx-|x-|popovertarget|command)/.test(name));
  return isOfForm || isWired || !!button.closest('a[href], label, summary');
}

const isOfOverlay = ({ target, addedNodes, removedNodes }: MutationRecord): boolean =>
  [target, ...addedNodes, ...removedNodes].some(
    (node) => node instanceof Element && node.hasAttribute('data-renderscope'),
  );

/** Tells of a click on a button in static markup that changed nothing on the page. Gives a function that ends it. */
export function watchUnheardClicks(session: SessionContext, isStarting: () => boolean): () => void {
  function watch(event: MouseEvent): void {
    const button = event.target instanceof Element ? event.target.closest('button') : null;
    if (!button || doesSomething(button) || locateNearest(session.sources, button)) return;
    // A prerendered button gets its handler once its host has started.
    if (isStarting() || hasMarkers()) return;
    let hasChanged = false;
    const observer = new MutationObserver((records) => (hasChanged ||= !records.every(isOfOverlay)));
    observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
    setTimeout(() => {
      observer.disconnect();
      if (hasChanged || event.defaultPrevented || locateNearest(session.sources, button)) return;
      session.send({ kind: 'unheard', text: head(button.textContent.trim(), LONGEST_TEXT) });
    }, WAIT_MS);
  }
  const listener = (event: MouseEvent): void => session.guard(() => watch(event));
  addEventListener('click', listener, true);
  return () => removeEventListener('click', listener, true);
}
