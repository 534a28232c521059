import type { Store } from '../state/store.ts';

function focusSearch(store: Store): void {
  store.showTree();
  requestAnimationFrame(() => document.querySelector<HTMLInputElement>('input[type="search"]')?.select());
}

/** For a button that only some views have. */
const pressButton = (key: string) => (): void =>
  document.querySelector<HTMLElement>(`[aria-keyshortcuts="${key}"]`)?.click();

const SHORTCUTS: Record<string, ((store: Store) => void) | undefined> = {
  '[': (store) => store.step(-1),
  ']': (store) => store.step(1),
  ArrowLeft: (store) => store.step(-1),
  ArrowRight: (store) => store.step(1),
  l: (store) => store.goLive(),
  '/': focusSearch,
  p: pressButton('p'),
  ',': pressButton(','),
  '.': pressButton('.'),
};

function onKeyDown(store: Store, event: KeyboardEvent): void {
  if (event.key === 'Escape' && store.page.isPicking.value) {
    event.stopPropagation();
    store.page.setPicking(false);
    return;
  }
  const isTyping = event.target instanceof Element && event.target.matches('select, input:not([type=checkbox])');
  // Many keyboard layouts need AltGr or Option for brackets, and Windows reports AltGr as Ctrl and Alt.
  const isChord = event.metaKey || (event.ctrlKey && !event.altKey);
  const shortcut = SHORTCUTS[event.key];
  if (!shortcut || isTyping || isChord || event.defaultPrevented) return;
  event.preventDefault();
  shortcut(store);
}

/** The keys that work wherever nothing else has taken them. */
export function listenForShortcuts(store: Store, signal: AbortSignal): void {
  window.addEventListener('keydown', (event) => onKeyDown(store, event), { signal });
}
