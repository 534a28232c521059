import { computed, signal } from '@preact/signals';
import { Ownership } from '../../analysis/components/ownership.ts';
import { isMuted, type Finding } from '../../analysis/findings/finding.ts';
import { Inspection } from '../../analysis/findings/inspection.ts';
import type { Recording } from '../../recording/recording.ts';
import type { Settings } from './settings.ts';
import type { StreamPace } from './stream-pace.ts';

const SLICE_MS = 12;
const PAUSE_MS = 150;
/** The list is made whole each time, so in a long recording it is made less often. */
const PAUSE_FACTOR = 20;
/** How long the rules wait for a stream of batches to end. */
const STREAM_WAIT_MS = 5000;

/** Runs the rules over the recording in short slices, so that the panel stays quick. */
export class Findings {
  readonly all = signal<Finding[]>([]);
  readonly isBehind = signal(false);
  readonly shown = computed(() => {
    const muted = new Set(this.settings.value.muted);
    return this.all.value.filter((finding) => !isMuted(finding, muted));
  });

  private current: { recording: Recording; inspection: Inspection } | undefined;
  private listingMs = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly pace: StreamPace,
  ) {
    const assemblies = computed(() => JSON.stringify([settings.value.ownAssemblies, settings.value.libraryAssemblies]));
    assemblies.subscribe(() => {
      const recording = this.current?.recording;
      if (!recording) return;
      this.restart(recording);
      this.follow(recording);
    });
  }

  follow(recording: Recording): void {
    if (this.current?.recording !== recording) this.restart(recording);
    const run = (): void => this.pace.afterStream(() => this.runSlice(), STREAM_WAIT_MS);
    this.timer ??= setTimeout(run, Math.max(PAUSE_MS, this.listingMs * PAUSE_FACTOR));
  }

  restart(recording: Recording): void {
    const { ownAssemblies, libraryAssemblies } = this.settings.value;
    const ownership = new Ownership(recording, { ownAssemblies, libraryAssemblies });
    this.current = { recording, inspection: new Inspection(recording, ownership) };
    this.all.value = [];
    this.listingMs = 0;
  }

  private runSlice(): void {
    const deadline = performance.now() + SLICE_MS;
    this.timer = undefined;
    const inspection = this.current?.inspection;
    const isDone = inspection?.advance(() => performance.now() > deadline);
    this.isBehind.value = !isDone;
    if (!isDone) this.timer = setTimeout(() => this.runSlice());
    const isListEmpty = !this.all.value.length;
    if (!inspection || !(isDone || isListEmpty)) return;
    const began = performance.now();
    const findings = inspection.findings();
    this.listingMs = performance.now() - began;
    this.all.value = findings;
  }
}
