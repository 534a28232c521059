import { useEffect } from 'preact/hooks';
import type { Store } from '../state/store.ts';
import { listenForShortcuts } from './shortcuts.ts';

function holdUpdatesDuringClicks(store: Store, signal: AbortSignal): void {
  const hold = (event: PointerEvent): void => store.holdUpdates(event.button === 0);
  const release = (): void => store.holdUpdates(false);
  // A button that is let go outside the panel may send no `pointerup`.
  const releaseIfUp = (event: PointerEvent): void => {
    if (!event.buttons) release();
  };
  window.addEventListener('pointerdown', hold, { signal, capture: true });
  window.addEventListener('pointermove', releaseIfUp, { signal });
  for (const name of ['pointerup', 'pointercancel', 'blur']) window.addEventListener(name, release, { signal });
}

function clearOutlineOnBlur({ page }: Store, signal: AbortSignal): void {
  const clearOutline = (): void => {
    if (!page.isPicking.value) page.outline(undefined);
  };
  window.addEventListener('blur', clearOutline, { signal });
}

function openDroppedFiles({ files }: Store, signal: AbortSignal): void {
  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    // DevTools would take a dropped file for itself.
    event.preventDefault();
    event.stopPropagation();
    const file = event.type === 'drop' ? event.dataTransfer.files[0] : undefined;
    if (file) void files.open(file, 'shown');
  }
  window.addEventListener('dragover', onDrag, { signal, capture: true });
  window.addEventListener('drop', onDrag, { signal, capture: true });
}

/** Listens for the input that belongs to the whole panel, and to no one element. */
export function useGlobalInput(store: Store): void {
  useEffect(() => {
    const listening = new AbortController();
    listenForShortcuts(store, listening.signal);
    holdUpdatesDuringClicks(store, listening.signal);
    clearOutlineOnBlur(store, listening.signal);
    openDroppedFiles(store, listening.signal);
    return () => listening.abort();
  }, [store]);
}
