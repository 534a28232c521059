// What the panel and the hook say to each other about nodes on the page. Types only: both sides are our own code.

/** A root's component id, then an index among Blazor's logical children at each level down. */
export type Place = number[];

/** An element of static markup. Each step down from `html` is a tag and its index among those of that tag: `body 0/div 2`. */
export type DomPath = string;

/** Places hold for a renderer as it was after its batch `serial`. */
interface AsOfBatch {
  renderer: number;
  serial: number;
}

export interface Flash {
  component: number;
  place: Place;
  /** Its renders so far. */
  count: number;
  hasEdits: boolean;
}

/** Without `component`, any batch. `value` is the parameter's preview as it stands. */
export interface Breakpoint {
  renderer?: number;
  component?: number;
  parameter?: string;
  value?: string;
  label: string;
}

export type PageCommand =
  | { kind: 'pick'; isOn: boolean }
  /** Colours the page by render mode. */
  | { kind: 'modes'; isOn: boolean }
  | { kind: 'outline-static'; paths: DomPath[]; label: string }
  /** With no places and no label, it clears the outline. */
  | ({ kind: 'outline'; places: Place[]; label: string } & AsOfBatch)
  /** The answer has an error when the places were out of date. */
  | ({ kind: 'flash'; request: number; flashes: Flash[] } & AsOfBatch)
  | { kind: 'break'; breakpoints: Breakpoint[] }
  | ({ kind: 'log'; label: string; value: unknown; place?: Place } & AsOfBatch);
