import type { Batch } from '../../protocol/batch.ts';
import type { ComponentInfo } from '../../protocol/components.ts';
import { rounded } from '../batch/batch-content.ts';
import type { DotnetBatch, SourceLocations } from './dotnet-messages.ts';

export function addSourceLocations(components: ComponentInfo[], sources: SourceLocations): void {
  for (const info of components) info.source = sources[info.id];
}

/** Adds what only .NET can know. Its trigger is certain, and the page supplies just the event's name. */
export function addExtras(batch: Batch, extras: DotnetBatch, event: string | undefined): Batch {
  const {
    trigger,
    handlerId,
    dispatch = batch.dispatch,
    queuedBy,
    renderMs,
    handlerMs,
    dotnetMs,
    ownMs,
    failures,
  } = extras;
  addSourceLocations(batch.created, extras.sources);
  batch.renders.forEach((render, index) => Object.assign(render, { ms: renderMs[index], queuedBy: queuedBy?.[index] }));
  const named = handlerId === undefined ? trigger : { ...trigger, event: event ?? 'event' };
  return {
    ...batch,
    trigger: named,
    dispatch: handlerId === undefined ? undefined : dispatch,
    handlerMs,
    dotnetMs,
    failures,
    hookMs: rounded(batch.hookMs + ownMs + (extras.laterMs ?? 0) + (extras.pageMs ?? 0)),
  };
}
