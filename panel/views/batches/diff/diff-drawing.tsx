import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { ExplainedEdit } from '../../../../analysis/diff/explain-edits.ts';
import {
  foldLines,
  layOut,
  type Cell,
  type DiffLine,
  type Drawn,
  type Fold,
} from '../../../../analysis/diff/side-by-side.ts';
import type { FragmentUse } from '../../../../analysis/frames/fragments.ts';
import { plural } from '../../../../analysis/text/words.ts';
import type { Edit } from '../../../../protocol/frames.ts';
import type { Component } from '../../../../recording/model.ts';
import { EffectMark } from '../../../parts/effect-mark.tsx';
import { FrameLine } from '../../../parts/frames/frame-line.tsx';
import { RowList, type Row } from '../../../widgets/row-list.tsx';
import { toggled } from '../../../widgets/toggled.ts';
import { Connectors } from './connectors.tsx';
import './diff.css';

type DrawnEdit = Pick<ExplainedEdit, 'effect' | 'old' | 'new'> & { edit: Pick<Edit, 'type'> };

interface Props {
  label: string;
  drawn: Drawn;
  edits: readonly DrawnEdit[];
  holder: Component;
  /** By the index of a region among the new frames. */
  fragments?: Map<number, FragmentUse>;
  activeEdit?: number;
  onSelectEdit?: (index: number | undefined) => void;
  onHover?: (frames: Pick<DrawnEdit, 'old' | 'new'> | undefined) => void;
}

/** Of a subtree that an edit touches. */
const LINES_REVEALED = 3;

type DiffRow = Row & { position: number } & (DiffLine | Fold);

/** Old and new frames side by side, with a line between each pair. */
export function DiffDrawing({
  label,
  drawn,
  edits,
  holder,
  fragments,
  activeEdit,
  onSelectEdit,
  onHover,
}: Props): VNode {
  const [opened, setOpened] = useState<ReadonlySet<number>>(new Set());
  const [cursor, setCursor] = useState<{ key: string; edit: number | undefined }>();
  const lines = useMemo(() => layOut(drawn, edits), [drawn, edits]);
  const active = edits[activeEdit ?? -1];
  const { rows, places } = useMemo(() => {
    const made = foldLines(
      lines,
      opened,
      (line) => (line.old && line.old.index === active?.old) || (line.new && line.new.index === active?.new) || false,
    ).map((row, position): DiffRow => ({
      ...row,
      position,
      key: 'count' in row ? `fold ${row.start}` : `${row.old?.index} ${row.new?.index}`,
      class: 'diff-line',
    }));
    const placesOf = (side: 'old' | 'new') =>
      new Map(made.flatMap((row) => ('count' in row || !row[side] ? [] : [[row[side].index, row.position]])));
    return { rows: made, places: { old: placesOf('old'), new: placesOf('new') } };
  }, [lines, opened, active]);

  const isLit = (cell: Cell | undefined, side: 'old' | 'new'): boolean =>
    !!cell && !!active && (cell.edit === activeEdit || cell.index === active[side]);
  const focus =
    places.new.get(active?.new ?? -1) ??
    places.old.get(active?.old ?? -1) ??
    rows.findIndex((row) => !('count' in row) && (row.old?.effect ?? row.new?.effect));
  const selected = cursor && cursor.edit === activeEdit ? cursor.key : undefined;

  function column(cell: Cell | undefined, side: 'old' | 'new'): VNode {
    if (!cell) return <span class="diff-cell is-absent" />;
    const { frame, depth, effect, partner, index, isCarried } = cell;
    const other = (side === 'old' ? drawn.after : drawn.before)[partner ?? -1];
    return (
      <span class={`diff-cell ${effect ? `is-${effect} is-touched` : ''} ${isLit(cell, side) ? 'is-lit' : ''}`}>
        <EffectMark effect={isCarried && effect !== 'changed' ? undefined : effect} />{' '}
        <FrameLine
          frame={frame}
          depth={depth}
          holder={holder}
          other={other}
          side={side}
          fragment={fragments?.get(side === 'new' ? index : (partner ?? -1))}
        />
      </span>
    );
  }

  function line(row: DiffLine & { position: number }): VNode {
    const own = [row.new, row.old].find(
      (cell) => cell?.edit !== undefined && (!cell.isCarried || cell.effect === 'changed'),
    );
    const edit = edits[own?.edit ?? -1];
    return (
      <>
        {column(row.old, 'old')}
        <Connectors line={row} position={row.position} places={places} isLit={isLit} />
        {column(row.new, 'new')}
        <span class={`diff-edit effect-text is-${edit?.effect}`}>
          {edit?.edit.type.replace('PermutationListEntry', 'Permutation')}
        </span>
      </>
    );
  }

  return (
    <RowList
      role="listbox"
      label={label}
      rows={rows}
      active={selected}
      revealsOnResize
      onHover={(row) => onHover?.(row && !('count' in row) ? { old: row.old?.index, new: row.new?.index } : undefined)}
      reveal={
        selected ??
        rows.findLast(
          (row, at) =>
            at < focus + LINES_REVEALED &&
            at >= focus &&
            (at === focus || (!('count' in row) && (row.new ?? row.old)?.isCarried)),
        )?.key
      }
      onSelect={(row) => {
        const edit = 'count' in row ? activeEdit : (row.new?.edit ?? row.old?.edit);
        setCursor({ key: row.key, edit: onSelectEdit && edit });
        onSelectEdit?.(edit);
      }}
    >
      {(row) =>
        'count' in row ? (
          <a
            class="link diff-fold"
            href="#"
            tabIndex={-1}
            onClick={(event) => (event.preventDefault(), setOpened(toggled(opened, row.start)))}
          >
            ⋯ {plural(row.count, row.effect ? `more ${row.effect} frame` : 'unchanged frame')}
          </a>
        ) : (
          line(row)
        )
      }
    </RowList>
  );
}
