import type { PageCommand } from './page-commands.ts';

/** Changes when a hook and a reader of different versions could no longer understand each other. */
export const PROTOCOL_VERSION = 1;

/** In characters. The panel could not hold a longer one once it is parsed. */
export const LONGEST_MESSAGE = 128 << 20;

/**
 * The hook talks through DOM events on `window`, each with JSON as its `detail`. Unlike `postMessage` they are
 * synchronous, and the app's own `message` listeners never see them.
 */
export const CHANNEL = {
  /** A `HookMessage`. The receiver cancels the event to show that someone listens. */
  message: 'renderscope:message',
  /** A `Command`. */
  command: 'renderscope:command',
  /** A `PageStatus`, in answer to the `status` command. */
  status: 'renderscope:status',
  /** Has no detail. A hook that is in the page already cancels it. */
  otherHook: 'renderscope:other-hook',
  /** Has no detail. The test API and the command cancel it, since they read for as long as the page lives. */
  otherReader: 'renderscope:other-reader',
} as const;

/** `path` begins with a part of `ComponentValues` and a member's name. Each further step is a child's index. */
export type ValuePath = [part: 'parameters' | 'fields' | 'cascades', member: string, ...steps: number[]];

/** Something asked of one live component. */
export type Question =
  /** Without `path`, reads the component's own values. */
  | { kind: 'inspect'; path?: ValuePath; start?: number }
  /** `text` is in the form of a preview. */
  | { kind: 'set'; path: ValuePath; text: string }
  | { kind: 'render' };

/** The answer repeats `request`. */
export type ComponentCommand = Question & { request: number; renderer: number; component: number };

/** What a reader sends to the hook. */
export type Command =
  | { kind: 'attach' }
  | { kind: 'detach' }
  /** In place of `detach` while another reader stays. Ends only what a panel has begun: breakpoints, picking, colours. */
  | { kind: 'release' }
  | { kind: 'status' }
  /** Asks the server to record the page's next requests, for as long as the reader stays. */
  | { kind: 'static' }
  /** Looks for leaks and reads fields again now, and not later. The answer follows all that this has found. */
  | { kind: 'recheck'; request: number }
  | ComponentCommand
  | PageCommand;
