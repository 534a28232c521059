import { useEffect } from 'preact/hooks';
import type { Store } from '../state/store.ts';

function focusSearch(store: Store): void {
  store.showTree();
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
  p: press('p'),
  ',': press(','),
  '.': press('.'),
};

/** The keys that work wherever nothing else has taken them, dropped files, and the hold on updates during a click. */
export function useGlobalInput(store: Store): void {
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onKeyDown = (event: KeyboardEvent): void => {
      const isTyping = event.target instanceof Element && event.target.matches('select, input:not([type=checkbox])');
      // Many keyboard layouts need AltGr or Option for brackets, and Windows reports AltGr as Ctrl and Alt.
      const isChord = event.metaKey || (event.ctrlKey && !event.altKey);
      if (event.key === 'Escape' && store.page.isPicking.value) {
        event.stopPropagation();
        return store.page.setPicking(false);
      }
      const shortcut = SHORTCUTS[event.key];
      if (!shortcut || isTyping || isChord || event.defaultPrevented) return;
      event.preventDefault();
      shortcut(store);
    };
    window.addEventListener('keydown', onKeyDown, { signal });
    window.addEventListener('pointerdown', (event) => store.holdUpdates(event.button === 0), { signal, capture: true });
    window.addEventListener('pointermove', (event) => event.buttons || store.holdUpdates(false), { signal });
    for (const name of ['pointerup', 'pointercancel', 'blur'])
      window.addEventListener(name, () => store.holdUpdates(false), { signal });
    window.addEventListener('blur', () => store.page.isPicking.value || store.page.outline(undefined), { signal });
    // DevTools would take a dropped file for itself.
    for (const name of ['dragover', 'drop'] as const)
      window.addEventListener(
        name,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          event.stopPropagation();
          const file = name === 'drop' ? event.dataTransfer.files[0] : undefined;
          if (file) void store.files.open(file, 'shown');
        },
        { signal, capture: true },
      );
    return () => listening.abort();
  }, [store]);
}
