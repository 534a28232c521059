import type { VNode } from 'preact';
import { changeNote } from '../../../analysis/causes/cause-text.ts';
import { majorVersion, type Change } from '../../../analysis/causes/change-detection.ts';
import type { Preview } from '../../../protocol/values.ts';
import type { Component } from '../../../recording/model.ts';
import { Value } from '../value.tsx';
import './change-line.css';

/** One parameter: its old and new values, or why Blazor took it for changed. */
export function ChangeLine({ change, holder }: { change: Change; holder: Component }): VNode {
  const note = changeNote(change, majorVersion(holder.renderer));
  const show = (value: Preview | undefined): VNode =>
    value ? (
      <Value value={{ ...value, component: value.kind === 'delegate' ? undefined : value.component }} holder={holder} />
    ) : (
      <span class="value is-unknown">not set</span>
    );
  return (
    <span class="change wrap">
      <span class="mono member-name">{change.name}</span>{' '}
      {change.old?.text !== change.new?.text ? (
        <>
          <del>{show(change.old)}</del> <span class="muted">→</span> <ins>{show(change.new)}</ins>
        </>
      ) : (
        change.new?.kind !== 'delegate' && show(change.new)
      )}
      {note && <span class="aside"> {note}</span>}
    </span>
  );
}
