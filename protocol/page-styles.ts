import * as v from 'valibot';
import { Natural } from './values.ts';

export const Tag = v.object({ name: v.string(), attributes: v.array(v.tuple([v.string(), v.string()])) });
export type Tag = v.InferOutput<typeof Tag>;

/** What replayed markup needs around it to look as it did. */
export const PageStyles = v.object({
  width: Natural,
  /** Each sheet's rules, or the position of the same sheet in the styles sent before. */
  sheets: v.array(v.union([v.string(), Natural])),
  /** Sheets from other origins, which a page may not read. */
  unreadable: Natural,
  /** The roots in page order, each with the elements around it from `html` inwards. */
  roots: v.array(v.object({ renderer: Natural, component: Natural, around: v.array(Tag) })),
});
export type PageStyles = v.InferOutput<typeof PageStyles>;
