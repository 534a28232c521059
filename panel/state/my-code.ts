import { computed } from '@preact/signals';
import type { IsShown } from '../../analysis/components/my-tree.ts';
import { Ownership, type OwnershipChoices } from '../../analysis/components/ownership.ts';
import type { Recording } from '../../recording/recording.ts';
import type { Settings } from './settings.ts';

/** Which components the views show, and which they fold away. */
export class MyCode {
  readonly isOn = computed(() => this.settings.value.foldsLibraries);

  /** As text, so that a change to another setting is no change here. */
  private readonly choices = computed(() => {
    const { ownAssemblies, libraryAssemblies, hiddenTypes } = this.settings.value;
    return JSON.stringify({ ownAssemblies, libraryAssemblies, hiddenTypes } satisfies OwnershipChoices);
  });

  private readonly recording = computed(() => this.currentRecording());

  readonly ownership = computed(
    () => new Ownership(this.recording.value, JSON.parse(this.choices.value) as OwnershipChoices),
  );

  private readonly version = computed(() => {
    this.currentRecording();
    this.ownership.value.update();
    return this.ownership.value.version;
  });

  /** It is a new function whenever its answers may have changed. */
  readonly isShown = computed((): IsShown => {
    void this.version.value;
    const ownership = this.ownership.value;
    return this.isOn.value ? (component) => ownership.isMine(component) : (component) => !ownership.isHidden(component);
  });

  /** Reading `currentRecording` must subscribe to the recording's changes. */
  constructor(
    private readonly settings: Settings,
    private readonly currentRecording: () => Recording,
  ) {}
}
