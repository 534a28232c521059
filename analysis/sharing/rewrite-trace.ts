import type { Closure, Origin, Owner, Span, Subscription, Trace } from '../../protocol/trace.ts';
import { byFields, each, KEEP } from './field-table.ts';
import { callerRewriter } from './rewrite-batch.ts';
import { method } from './rewrite-values.ts';
import type { Rewriter } from './rewriter.ts';

export const subscription = byFields<Subscription>({ component: KEEP, service: KEEP, event: KEEP, method });

export function closureRewriter(to: Rewriter): (closure: Closure) => Closure {
  return byFields({
    time: KEEP,
    reason: (reason) => to.text(reason, 'message'),
    lastCall: byFields({ name: KEEP, bytes: KEEP, handler: KEEP, origin: KEEP, span: KEEP }),
    exceeded: byFields({ bytes: KEEP, isAssumed: KEEP }),
  });
}

/** The names of code and of interop calls are from the source. */
function spanName(to: Rewriter, name: string, { kind }: Span): string {
  if (kind === 'http') return name && to.request(name);
  return kind === 'sql' ? to.text(name, 'node') : name;
}

const ownerRewriter = (to: Rewriter): ((owner: Owner) => Owner) =>
  byFields({ origin: KEEP, work: KEEP, component: KEEP, type: KEEP, namespace: KEEP, caller: callerRewriter(to) });

export function spanRewriter(to: Rewriter): (span: Span) => Span {
  return byFields<Span>({
    id: KEEP,
    kind: KEEP,
    host: KEEP,
    name: (name, whole) => spanName(to, name, whole),
    start: KEEP,
    ms: KEEP,
    owner: ownerRewriter(to),
    error: (error) => to.text(error, 'message'),
    bytes: KEEP,
    dropped: KEEP,
    role: KEEP,
    began: KEEP,
    blocks: KEEP,
    isShared: KEEP,
    compilingMs: KEEP,
    method: KEEP,
    status: KEEP,
    isFromServer: KEEP,
    addressId: KEEP,
    statement: KEEP,
    clashesWith: KEEP,
    isToDotnet: KEEP,
    preview: (preview) => to.text(preview, 'message'),
  });
}

export function traceRewriter(to: Rewriter): (trace: Trace) => Trace {
  const origin = byFields<Origin>({
    id: KEEP,
    kind: KEEP,
    host: KEEP,
    start: KEEP,
    ms: KEEP,
    name: KEEP,
    address: (address) => to.request(address),
    handler: KEEP,
    component: KEEP,
    after: KEEP,
    work: KEEP,
    idleMs: KEEP,
  });
  return byFields({
    origins: each(origin),
    spans: each(spanRewriter(to)),
    links: each(byFields({ span: KEEP, owner: ownerRewriter(to) })),
  });
}
