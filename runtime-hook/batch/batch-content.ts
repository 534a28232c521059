import type { Batch, Render } from '../../protocol/batch.ts';
import type { ComponentInfo } from '../../protocol/components.ts';
import type { Frame } from '../../protocol/frames.ts';

/** What a batch did, apart from when, why and at what cost. */
export type BatchContent = Pick<Batch, 'created' | 'disposed' | 'renders' | 'values' | 'code' | 'alikeHandlers'>;

export const componentsIn = (frames: Frame[] = []): Extract<Frame, { type: 'Component' }>[] =>
  frames.filter((frame) => frame.type === 'Component');

/** The components that these renders introduce, as far as their edits alone describe them. */
export function createdBy(renders: Render[], known: { has(id: number): boolean }): ComponentInfo[] {
  const created = new Map<number, ComponentInfo>();
  const add = (info: ComponentInfo): void => {
    if (!known.has(info.id) && !created.has(info.id)) created.set(info.id, info);
  };
  for (const { component, edits } of renders) {
    // Only a root renders before any frame has introduced it.
    add({ id: component, parent: null, key: null });
    for (const edit of edits) {
      if (edit.type !== 'PrependFrame') continue;
      for (const frame of componentsIn(edit.frames)) add({ id: frame.component, parent: component, key: frame.key });
    }
  }
  return [...created.values()];
}

/** Finer than the browser's clock, and short in JSON. */
export const rounded = (ms: number): number => Math.round(ms * 100) / 100;
