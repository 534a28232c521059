import { nameOf } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { treeAt } from '../../recording/tree.ts';

/** The live components of one type, at the end of a recording. */
export const named = (recording: Recording, name: string) =>
  treeAt(recording, Infinity).flatMap(({ component }) => (nameOf(component) === name ? component : []));
