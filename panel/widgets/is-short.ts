import { signal } from '@preact/signals';

/** The style sheets use the same query. */
const query = 'matchMedia' in globalThis ? matchMedia('(height < 480px)') : undefined;

/** Whether the panel has little height, as when DevTools is docked at the bottom. */
export const isShort = signal(query?.matches ?? false);

query?.addEventListener('change', ({ matches }) => (isShort.value = matches));
