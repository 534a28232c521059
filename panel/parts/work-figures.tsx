import type { VNode } from 'preact';
import { EFFECTS } from '../../analysis/diff/explain-edits.ts';
import { byteShares } from '../../analysis/profile/bytes.ts';
import type { Work } from '../../analysis/profile/work.ts';
import { bytesText } from '../../analysis/text/cost-text.ts';
import { milliseconds, SLOWDOWN } from '../../analysis/text/words.ts';
import type { Edit } from '../../protocol/frames.ts';
import type { RecordedBatch } from '../../recording/model.ts';
import './work-figures.css';

const NO_FRAMES = 'The frames of some renders were not recorded.';

interface Figure {
  name: string;
  /** Undefined when it is unknown. */
  amount: string | number | undefined;
  note?: string;
}

function timeFigure({ ms }: Work): Figure {
  const name = 'in renders';
  if (ms === undefined) return { name, amount: undefined, note: 'The .NET part times each render.' };
  return { name, amount: milliseconds(ms), note: SLOWDOWN };
}

const countFigures = ({ framesBuilt, framesCompared, nodes, handlersReplaced, created, disposed }: Work): Figure[] => [
  { name: 'frames built', amount: framesBuilt, note: framesBuilt === undefined ? NO_FRAMES : undefined },
  {
    name: 'frames compared',
    amount: framesCompared,
    note: framesCompared === undefined ? NO_FRAMES : 'Pairs of an old and a new frame',
  },
  {
    name: 'DOM nodes touched',
    amount: nodes,
    note: 'Inserted, removed, changed or moved. A markup block counts as one.',
  },
  { name: 'handlers replaced', amount: handlersReplaced },
  { name: 'created', amount: created, note: 'Components' },
  { name: 'disposed', amount: disposed, note: 'Components' },
];

function wireFigures(batch: RecordedBatch, index: number | undefined): Figure[] {
  const name = 'sent to the page';
  const bytes = index === undefined ? batch.bytes : byteShares(batch)[index];
  if (bytes === undefined) return [];
  if (index === undefined) return [{ name, amount: bytesText(bytes), note: 'Before compression' }];
  return [{ name, amount: `≈ ${bytesText(Math.round(bytes))}`, note: 'Its estimated share of the batch' }];
}

/** What a batch did or, with `index`, one of its renders. */
export function WorkFigures({ work, batch, index }: { work: Work; batch: RecordedBatch; index?: number }): VNode {
  const figures = [timeFigure(work), ...countFigures(work), ...wireFigures(batch, index)];
  const edits = Object.entries(work.edits) as [Edit['type'], number][];
  return (
    <div class="work">
      <dl class="figures">
        {figures.map(({ name, amount, note }) => (
          <div key={name} title={note}>
            <dd class={amount === undefined ? 'value is-unknown' : ''}>
              {amount?.toLocaleString('en-US') ?? 'unknown'}
            </dd>{' '}
            <dt>{name}</dt>
          </div>
        ))}
      </dl>
      <div class="edit-kinds">
        {edits.map(([type, count]) => (
          <span key={type} class={`is-${EFFECTS[type]}`}>
            <b>{count.toLocaleString('en-US')}</b> <span class="effect-text">{type}</span>{' '}
          </span>
        ))}
        {!edits.length && <span class="muted">No edit</span>}
      </div>
    </div>
  );
}
