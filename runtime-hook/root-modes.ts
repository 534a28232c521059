// A released path.
import { Roots } from './dom/roots.ts';

/** Knows only the roots that have markers, and needs no page. */
export class RootModes extends Roots {
  constructor() {
    super('webassembly');
  }

  override attached(marker: string, component: number): void {
    if (/^\d+$/.test(marker)) super.attached(marker, component);
  }
}
