import { LIVE } from '../../recording/history.ts';
import { nameOf } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { treeAt } from '../../recording/tree.ts';

/**
 * What two recordings of the same tour must share, whatever their hosts: the tree under `Routes` with all its values and
 * frames, and the edits of every render that each event brought about. Ids are replaced by names.
 */
export function outlineOf(recording: Recording) {
  const nameById = (id: number) => nameOf(recording.renderers[0]!.components.get(id)!);
  const plain = (value: unknown) =>
    JSON.parse(
      JSON.stringify(value, (key, item) => {
        if (['component', 'provider'].includes(key) && typeof item === 'number') return nameById(item);
        if (['id', 'moment'].includes(key) || (key === 'handler' && typeof item === 'number')) return undefined;
        return item;
      }),
    );

  const tree = treeAt(recording, LIVE);
  const start = tree.findIndex(({ component }) => nameOf(component) === 'Routes');
  const end = tree.findIndex(({ depth }, index) => index > start && depth <= tree[start]!.depth);
  const components = tree
    .slice(start, end < 0 ? undefined : end)
    .map(({ component, depth }) =>
      plain({
        name: nameOf(component),
        depth: depth - tree[start]!.depth,
        key: component.info.key,
        values: component.values.latest,
        frames: component.outputs.latest?.frames,
      }),
    );
  const events = recording.batches
    .filter(({ trigger }) => trigger.event && !trigger.followUp)
    .map(({ trigger, renders }) =>
      plain({ trigger, renders: renders.map(({ component, edits }) => ({ name: nameOf(component), edits })) }),
    );
  return { components, events };
}
