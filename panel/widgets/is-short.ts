import { signal } from '@preact/signals';

/** The style sheets use the same query. */
const query = matchMedia('(height < 480px)');

/** Whether the panel has little height, as when DevTools is docked at the bottom. */
export const isShort = signal(query.matches);

query.addEventListener('change', ({ matches }) => (isShort.value = matches));
