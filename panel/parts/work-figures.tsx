import type { VNode } from 'preact';
import { EFFECTS } from '../../analysis/diff/explain-edits.ts';
import { byteShares } from '../../analysis/profile/bytes.ts';
import type { Work } from '../../analysis/profile/work.ts';
import { bytesText } from '../../analysis/text/cost-text.ts';
import { milliseconds, SLOWDOWN } from '../../analysis/text/words.ts';
import type { Edit } from '../../protocol/frames.ts';
import type { RecordedBatch } from '../../recording/model.ts';
import './work-figures.css';

const NO_FRAMES = 'The source did not have the frames of every render.';

/** What a batch did or, with `index`, one of its renders. */
export function WorkFigures({ work, batch, index }: { work: Work; batch: RecordedBatch; index?: number }): VNode {
  const bytes = index === undefined ? batch.bytes : byteShares(batch)[index];
  const figures: [name: string, figure: string | number | undefined, note?: string][] = [
    [
      'in renders',
      work.ms === undefined ? undefined : milliseconds(work.ms),
      work.ms === undefined ? 'The .NET part times each render.' : SLOWDOWN,
    ],
    ['frames built', work.framesBuilt, work.framesBuilt === undefined ? NO_FRAMES : undefined],
    [
      'frames compared',
      work.framesCompared,
      work.framesCompared === undefined ? NO_FRAMES : 'Pairs of an old and a new frame',
    ],
    ['DOM nodes touched', work.nodes, 'Inserted, removed, changed or moved. A markup block counts as one.'],
    ['handlers replaced', work.handlersReplaced],
    ['created', work.created, 'Components'],
    ['disposed', work.disposed, 'Components'],
  ];
  if (bytes !== undefined)
    figures.push(
      index === undefined
        ? ['on the wire', bytesText(bytes), 'Before compression']
        : ['on the wire', `≈ ${bytesText(Math.round(bytes))}`, 'Its estimated share of the batch'],
    );
  const edits = Object.entries(work.edits) as [Edit['type'], number][];
  return (
    <div class="work">
      <dl class="figures">
        {figures.map(([name, figure, note]) => (
          <div key={name} title={note}>
            <dd class={figure === undefined ? 'value is-unknown' : ''}>
              {figure?.toLocaleString('en-US') ?? 'unknown'}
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
