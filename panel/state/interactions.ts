import { signal } from '@preact/signals';
import { interactionsOf, type Interactions } from '../../analysis/interactions/interactions.ts';
import { Recording } from '../../recording/recording.ts';

/** Work that takes less is done for every frame. */
const QUICK_MS = 4;
/** Otherwise it takes at most one part in this many of the panel's time. */
const PAUSE_FACTOR = 20;

/** The interactions of the shown recording. In a long one they lag a little behind, so that the panel stays quick. */
export class ShownInteractions {
  readonly current = signal<Interactions>(interactionsOf(new Recording()));
  /** The key of the one that the user picked. */
  readonly picked = signal<string | undefined>(undefined);

  private recording: Recording | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private lastMs = 0;

  follow(recording: Recording): void {
    const isAnother = recording !== this.recording;
    this.recording = recording;
    if (isAnother) this.picked.value = undefined;
    if (isAnother || this.lastMs < QUICK_MS) this.update();
    else this.timer ??= setTimeout(() => this.update(), this.lastMs * PAUSE_FACTOR);
  }

  private update(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const began = performance.now();
    const interactions = this.recording && interactionsOf(this.recording);
    // The findings may have had them worked out already, which says nothing of the cost.
    this.lastMs = Math.max(performance.now() - began, this.lastMs / 2);
    if (interactions) this.current.value = interactions;
  }
}
