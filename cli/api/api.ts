// The package's main export. Its types stand here alone, so that its declarations need no other file.
import { attachTo } from './attach.ts';

/** A page of Playwright or of Puppeteer. */
export type TestPage = {
  exposeFunction(name: string, callback: (...args: never[]) => unknown): Promise<unknown>;
  evaluate(script: string): Promise<unknown>;
} & ({ addInitScript(script: string): Promise<unknown> } | { evaluateOnNewDocument(script: string): Promise<unknown> });

export interface Counts {
  renders: number;
  /** The components that rendered, each counted once. */
  components: number;
  /** As Blazor counts them, with `StepIn` and `StepOut`. */
  edits: number;
  batches: number;
  /** Renders that changed nothing, in the component or below it. */
  wasted: number;
}

export interface Finding {
  id: string;
  rule: string;
  severity: 'error' | 'warning' | 'hint';
  types: string[];
  batch: number;
  message: string;
  fix: string;
}

/** What an action rendered. */
export interface Measurement extends Counts {
  /** The same for one component type. It throws where the source has no types. */
  of(type: string): Measurement;
  /** Throws, with the chains of causes, when a count is above its limit. */
  expectAtMost(limits: Partial<Counts>): void;
  /** The commonest chains of causes, a line each. */
  chains(): string[];
}

export interface Waiting {
  /** How long nothing must render for the app to count as settled. By default 200 ms. */
  quietMs?: number;
  /** How long to wait for that. By default 30,000 ms. */
  timeoutMs?: number;
}

export interface Scope {
  /** Waits until the app has rendered and is quiet. */
  settled(waiting?: Waiting): Promise<void>;
  /** Waits until the app has settled, runs the action, and waits again. */
  measure(action: () => unknown, waiting?: Waiting): Promise<Measurement>;
  /** In all that has been recorded, the worst first. */
  findings(): Finding[];
  /** Throws when there is a warning or an error. `allow` holds the ids of rules or of single findings. */
  expectNoFindings(options?: { allow?: string[] }): void;
  /** Saves a recording. Likely secrets are always taken out, and with `blank` all the app's text and values. */
  save(file: string, options?: { blank?: boolean }): Promise<void>;
}

/** Records every document that the page loads from now on, so call it before `goto`. */
export function attach(page: TestPage): Promise<Scope> {
  return attachTo(page);
}
