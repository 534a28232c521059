import { computed, signal } from '@preact/signals';
import { Analysis, emptyLists, type Report } from '../../analysis/analysis.ts';
import type { Recording } from '../../recording/recording.ts';
import type { Settings } from './settings.ts';
import type { StreamPace } from './stream-pace.ts';

const SLICE_MS = 12;
/** The batches and spans of one click come within this time, and are checked together. */
const GATHERING_MS = 150;
/** How long the rules wait for a stream of batches to end. */
const STREAM_WAIT_MS = 5000;

const NO_REPORT: Report = { ...emptyLists(), isOverfull: false };

/** Has the analysis follow the shown recording in short slices, so that the panel stays quick. */
export class Findings {
  /** Those inside libraries and the minor ones are among its findings. */
  readonly report = signal(NO_REPORT);
  readonly isBehind = signal(false);

  /** The live recording keeps its analysis while a file is shown, since that holds what dropped batches have shown. */
  private analyses = new WeakMap<Recording, Analysis>();
  private recording: Recording | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly pace: StreamPace,
  ) {
    const assemblies = computed(() => JSON.stringify([settings.value.ownAssemblies, settings.value.libraryAssemblies]));
    assemblies.subscribe(() => {
      this.analyses = new WeakMap();
      if (this.recording) this.restart(this.recording);
    });
    computed(() => settings.value.muted).subscribe(() => this.list());
  }

  analysisOf(recording: Recording): Analysis {
    const { ownAssemblies, libraryAssemblies } = this.settings.value;
    const analysis = this.analyses.get(recording) ?? new Analysis(recording, { ownAssemblies, libraryAssemblies });
    this.analyses.set(recording, analysis);
    return analysis;
  }

  follow(recording: Recording): void {
    if (recording !== this.recording) this.report.value = NO_REPORT;
    this.recording = recording;
    this.timer ??= setTimeout(() => this.pace.afterStream(() => this.runSlice(), STREAM_WAIT_MS), GATHERING_MS);
  }

  /** Forgets what has been found in a recording. */
  restart(recording: Recording): void {
    this.analyses.delete(recording);
    if (recording !== this.recording) return;
    this.report.value = NO_REPORT;
    this.follow(recording);
  }

  private runSlice(): void {
    const deadline = performance.now() + SLICE_MS;
    const isDone = !this.recording || this.analysisOf(this.recording).advance(() => performance.now() > deadline);
    this.isBehind.value = !isDone;
    this.timer = isDone ? undefined : setTimeout(() => this.runSlice());
    if (isDone || !this.report.value.findings.length) this.list();
  }

  private list(): void {
    if (!this.recording) return;
    const { muted } = this.settings.value;
    this.report.value = this.analysisOf(this.recording).reportSoFar({ muted, inLibraries: true, minor: true });
  }
}
