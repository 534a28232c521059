import type { Breakpoint } from '../../protocol/page-commands.ts';
import type { BatchContent } from '../batch/batch-content.ts';

function stopBeforeBatch(reason: string, batch: BatchContent): void {
  console.info('RenderScope: paused before a batch is applied, because %s.', reason, batch);
  // eslint-disable-next-line no-debugger -- the user has asked to stop here
  debugger;
}

/** A breakpoint on a parameter keeps the value that it has seen, so that it is hit once for each change. */
function isHit(breakpoint: Breakpoint, renderer: number, batch: BatchContent): boolean {
  const { component, parameter, value: before } = breakpoint;
  if (component === undefined) return true;
  if (breakpoint.renderer !== renderer) return false;
  if (parameter === undefined) return batch.renders.some((render) => render.component === component);
  const values = batch.values.find(({ id }) => id === component);
  const now = values?.parameters?.find(({ name }) => name === parameter);
  breakpoint.value = now?.value.text ?? before;
  return breakpoint.value !== before;
}

export class Breakpoints {
  private list: Breakpoint[] = [];

  get isEmpty(): boolean {
    return !this.list.length;
  }

  set(list: Breakpoint[]): void {
    this.list = list;
  }

  /** Call while the page is still as it was before the batch. */
  check(renderer: number, batch: BatchContent): void {
    const hits = this.list.filter((breakpoint) => isHit(breakpoint, renderer, batch));
    if (hits.length) stopBeforeBatch(hits.map(({ label }) => label).join(', and '), batch);
  }
}
