/** Changes when a hook and a reader of different versions could no longer understand each other. */
export const PROTOCOL_VERSION = 1;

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
} as const;

/** `path` begins with a part of `ComponentValues` and a member's name. Each further step is a child's index. */
export type ValuePath = [part: 'parameters' | 'fields' | 'cascades', member: string, ...steps: number[]];

export interface InspectCommand {
  kind: 'inspect';
  request: number;
  renderer: number;
  component: number;
  /** Absent to read the component's own values. */
  path?: ValuePath;
  start?: number;
}

/** What a reader sends to the hook. */
export type Command = { kind: 'attach' } | { kind: 'detach' } | { kind: 'status' } | InspectCommand;
