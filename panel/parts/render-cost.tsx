import type { VNode } from 'preact';
import { editsText, milliseconds, SLOWDOWN } from '../../analysis/text/words.ts';
import './render-cost.css';

/** The last cells of a render's row: its edits, and its time where that is known. */
export const RenderCost = ({ edits, ms }: { edits: number; ms: number | undefined }): VNode => (
  <>
    <span class="count">{editsText(edits)}</span>
    {ms !== undefined && (
      <span
        class="count render-time"
        title={`Building its frames, the diff, and giving its children their parameters. ${SLOWDOWN}`}
      >
        {milliseconds(ms)}
      </span>
    )}
  </>
);
