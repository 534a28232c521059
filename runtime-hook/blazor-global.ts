import type { PageState } from '../protocol/messages.ts';

/** The members of `Blazor._internal` that the hook touches. The boot script assigns them as it starts. */
export interface BlazorInternals {
  isBlazorWeb?: boolean;
  renderBatch?: (rendererId: number, batchAddress: number) => void;
  dotNetExports?: {
    BeginInvokeDotNet?: (callId: string | null, target: string, method: string, argsJson: string) => void;
  };
}

export interface BlazorGlobal {
  _internal?: BlazorInternals;
  /** Assigned when a circuit starts. */
  reconnect?: unknown;
}

/** What a page is doing while no WebAssembly batch has come. */
export function stateBeforeBatches(blazor: BlazorGlobal | undefined): PageState {
  if (!blazor?._internal) return 'none';
  if (blazor.reconnect) return 'server';
  const { isBlazorWeb, renderBatch } = blazor._internal;
  return isBlazorWeb && !renderBatch && document.readyState === 'complete' ? 'static' : 'starting';
}
