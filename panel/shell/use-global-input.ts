import { useEffect } from 'preact/hooks';
import type { Store } from '../state/store.ts';

function focusSearch(store: Store): void {
  store.view.value = 'components';
  requestAnimationFrame(() => document.querySelector<HTMLInputElement>('input[type="search"]')?.select());
}

/** For a button that only some views have. */
const press = (key: string) => (): void => document.querySelector<HTMLElement>(`[aria-keyshortcuts="${key}"]`)?.click();

const SHORTCUTS: Record<string, ((store: Store) => void) | undefined> = {
  '[': (store) => store.step(-1),
  ']': (store) => store.step(1),
  ArrowLeft: (store) => store.step(-1),
  ArrowRight: (store) => store.step(1),
  l: (store) => store.goLive(),
  '/': focusSearch,
  ',': press(','),
  '.': press('.'),
};

/** The keys that work wherever nothing else has taken them, and the hold on updates during a click. */
export function useGlobalInput(store: Store): void {
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onKeyDown = (event: KeyboardEvent): void => {
      const isTyping = event.target instanceof Element && event.target.matches('select, input:not([type=checkbox])');
      // Many keyboard layouts need AltGr or Option for brackets, and Windows reports AltGr as Ctrl and Alt.
      const isChord = event.metaKey || (event.ctrlKey && !event.altKey);
      const shortcut = SHORTCUTS[event.key];
      if (!shortcut || isTyping || isChord || event.defaultPrevented) return;
      event.preventDefault();
      shortcut(store);
    };
    window.addEventListener('keydown', onKeyDown, { signal });
    window.addEventListener('pointerdown', (event) => store.hold(event.button === 0), { signal, capture: true });
    window.addEventListener('pointermove', (event) => event.buttons || store.hold(false), { signal });
    for (const name of ['pointerup', 'pointercancel', 'blur'])
      window.addEventListener(name, () => store.hold(false), { signal });
    return () => listening.abort();
  }, [store]);
}
