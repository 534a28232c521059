// What happens between batches. analysis/interactions joins these facts into interactions.
import * as v from 'valibot';
import { Caller } from './batch.ts';
import { AddressFacts } from './text-facts.ts';
import { Method, Milliseconds, Natural } from './values.ts';

/** Names the renderer, which may not have announced itself yet. Absent for what the page does by itself. */
const Host = v.optional(v.string());

/** Something that sets the app going. Its id is unique in the page. */
export const Origin = v.object({
  id: v.string(),
  /**
   * The page knows the first three. The others are the .NET part's. `located` is a navigation as it reaches a circuit,
   * `roots` the adding or updating of root components, `resumed` the end of a wait, and `outside` code whose own origin
   * is unknown.
   */
  kind: v.picklist(['navigation', 'event', 'interop', 'located', 'roots', 'timer', 'resumed', 'outside']),
  host: Host,
  start: Milliseconds,
  /** Until the task of its handler ended. Absent while that runs. */
  ms: v.optional(Milliseconds),
  /** The event, the method that JavaScript called, or the code that made the timer or was waiting. */
  name: v.optional(v.string()),
  address: v.optional(v.string()),
  handler: v.optional(Natural),
  component: v.optional(Natural),
  /** The origin that this one is a part of. */
  after: v.optional(v.string()),
  /** For `resumed`, what was waiting, and for how long. */
  work: v.optional(v.string()),
  idleMs: v.optional(Milliseconds),
});
export type Origin = v.InferOutput<typeof Origin>;

/** Whose code ran, or made a call. The page alone knows at most the origin. */
export const Owner = v.object({
  origin: v.string(),
  /** The same for a handler or a lifecycle step, and all its continuations. */
  work: v.optional(v.string()),
  component: v.optional(Natural),
  type: v.optional(v.string()),
  /** With `type`, it gives the full name. Older sources leave it out. */
  namespace: v.optional(v.string()),
  caller: v.optional(Caller),
});
export type Owner = v.InferOutput<typeof Owner>;

/** `call` and `task` are what the page sees of WebAssembly: a call into .NET, and a long task. Both include renders. */
const Role = v.picklist(['handler', 'initialise', 'parameters', 'after-render', 'timer', 'other', 'call', 'task']);

/** `read` only queries, `write` changes rows, and `other` is the rest, such as a procedure or a change of schema. */
export const StatementKind = v.picklist(['read', 'write', 'other']);
export type StatementKind = v.InferOutput<typeof StatementKind>;

/** One unbroken run of code, or one call. A span that comes again takes the place of the earlier one with its id. */
export const Span = v.object({
  id: v.string(),
  kind: v.picklist(['code', 'http', 'sql', 'interop']),
  host: Host,
  /** The method, the address, the statement or the function. */
  name: v.string(),
  start: Milliseconds,
  /** Absent while it is open. */
  ms: v.optional(Milliseconds),
  owner: v.optional(Owner),
  error: v.optional(v.string()),
  /** Of a response's body, or of a call's arguments and result. */
  bytes: v.optional(Natural),
  /** It stands for this many that were only counted. */
  dropped: v.optional(Natural),

  role: v.optional(Role),
  /** When the work's first run began. */
  began: v.optional(Milliseconds),
  /** It is known to have held the dispatcher, so that nothing else could render. */
  blocks: v.optional(v.literal(true)),
  /** It may include the rest of the parent's diff, or the first lines of the next component's `SetParametersAsync`. */
  isShared: v.optional(v.literal(true)),
  /** The part that .NET spent on compiling methods that ran for the first time. */
  compilingMs: v.optional(Milliseconds),

  method: v.optional(v.string()),
  status: v.optional(Natural),
  isFromServer: v.optional(v.literal(true)),
  /** Within one page, equal only for requests to one address, also once that has been redacted. */
  addressId: v.optional(Natural),
  textFacts: v.optional(AddressFacts),

  /** Older sources leave it out, so read it with `statementKindOf`. */
  statement: v.optional(StatementKind),
  /** EF Core refused it, because this span's command was still using the context. Empty when that one is unknown. */
  clashesWith: v.optional(v.string()),

  isToDotnet: v.optional(v.literal(true)),
  /** The beginning of the arguments, as JSON. */
  preview: v.optional(v.string()),
});
export type Span = v.InferOutput<typeof Span>;

export const Trace = v.object({
  origins: v.array(Origin),
  spans: v.array(Span),
  /** The owners, from the .NET part, of spans that the page has timed. */
  links: v.array(v.object({ span: v.string(), owner: Owner })),
});
export type Trace = v.InferOutput<typeof Trace>;

/** A disposed component that an event of a service still holds. */
export const Subscription = v.object({
  component: Natural,
  service: v.string(),
  event: v.string(),
  method: v.optional(Method),
});
export type Subscription = v.InferOutput<typeof Subscription>;

/** Why a circuit's connection ended. */
export const Closure = v.object({
  time: Milliseconds,
  /** In the server's words. */
  reason: v.string(),
  /** The page's last call that had no answer, or the one that was too large. */
  lastCall: v.optional(
    v.object({
      name: v.string(),
      bytes: Natural,
      handler: v.optional(Natural),
      /** The origin that it is, or the span that it answers. */
      origin: v.optional(v.string()),
      span: v.optional(v.string()),
    }),
  ),
  /** The hub's limit on a message, which that call was above. `isAssumed`: it is SignalR's default. */
  exceeded: v.optional(v.object({ bytes: Natural, isAssumed: v.optional(v.literal(true)) })),
});
export type Closure = v.InferOutput<typeof Closure>;
