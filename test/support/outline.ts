import { LIVE } from '../../recording/history.ts';
import { nameOf, type Component } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { treeAt } from '../../recording/tree.ts';

/** The server's port, and the ids that MudBlazor makes at random. */
const ARBITRARY =
  /(?<=127\.0\.0\.1:)\d+|[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}|(?<=mudinput|select|numericField|dialog|overlay)[a-z\d]{8}\b/g;

/** Services, and the private fields of libraries, are of different types on each host. */
function valuesOf({ info, values }: Component) {
  const isDemos = info.type!.namespace.startsWith('Demo.');
  return { ...values.latest, fields: values.latest?.fields?.filter(({ injected }) => isDemos && !injected) };
}

/**
 * What two recordings of the same tour must share, whatever their hosts: the tree under `Routes` with its values and
 * frames, and the edits of every render that each of these events brought about. Each item is one line of JSON, with
 * names in place of ids.
 */
export function outlineOf(recording: Recording, events: RegExp) {
  const nameById = (id: number) => nameOf(recording.renderers[0]!.components.get(id)!);
  const line = (value: unknown) =>
    JSON.stringify(value, (key, item) => {
      if (['component', 'provider'].includes(key) && typeof item === 'number') return nameById(item);
      if (['id', 'moment'].includes(key) || (key === 'handler' && typeof item === 'number')) return undefined;
      // Each renderer salts its own fingerprints.
      if (key === 'fingerprint') return item !== undefined;
      if (item?.constructor === Object)
        return Object.fromEntries(Object.entries(item).sort(([a], [b]) => a.localeCompare(b)));
      return typeof item === 'string' ? item.replace(ARBITRARY, '…') : item;
    });

  const tree = treeAt(recording, LIVE);
  const start = tree.findIndex(({ component }) => nameOf(component) === 'Routes');
  const top = tree[start]!.depth;
  const end = tree.findIndex(({ depth }, index) => index > start && depth <= top);
  const components = tree
    .slice(start, end < 0 ? undefined : end)
    .map(({ component, depth }) =>
      line([nameOf(component), depth - top, component.info.key, valuesOf(component), component.outputs.latest?.frames]),
    );
  const renders = recording.batches
    .filter(({ trigger }) => trigger.event && events.test(trigger.event) && !trigger.followUp)
    .flatMap(({ trigger, renders }) =>
      renders.map(({ component, edits }) => line([trigger, nameOf(component), edits])),
    );
  return [...components, ...renders];
}
