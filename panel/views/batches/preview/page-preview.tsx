import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { pageChanges, type PageChange } from '../../../../analysis/diff/page-changes.ts';
import { plural } from '../../../../analysis/text/words.ts';
import type { RecordedBatch, RecordedStyles } from '../../../../recording/model.ts';
import { useStore } from '../../../state/store.ts';
import { Choice } from '../../../widgets/choice.tsx';
import { useHeight, useWidth } from '../../../widgets/use-size.ts';
import { buildPage, type BuiltPage } from './build-page.ts';
import { drawOutlines, type Outline } from './draw-outlines.ts';
import { EMPTY_PAGE, resetPage } from './safe-dom.ts';
import './preview.css';

const SMALLEST_SCALE = 0.6;
const LEAST_MARGIN = 8;

type Side = 'before' | 'after';

interface Props {
  batch: RecordedBatch;
  render: number;
  edit: number | undefined;
}

function outlinesOf(
  batch: RecordedBatch,
  changes: PageChange[],
  active: PageChange | undefined,
  side: Side,
  built: BuiltPage,
): Outline[] {
  // What a new component renders is inside the outline of that component.
  const needsOutline = ({ effect, render }: PageChange): boolean =>
    effect !== 'step' && !!batch.renders[render]?.before;
  const shown = changes.filter((change) => change === active || needsOutline(change));
  return shown.flatMap((change) =>
    change[side].flatMap((node) => {
      const nodes = built.places.get(node);
      return nodes ? { nodes, effect: change.effect, isActive: change === active } : [];
    }),
  );
}

/** The scroll position that centres a stretch or, if it is too long for that, shows its start. */
const centred = (start: number, length: number, room: number): number =>
  start - Math.max(LEAST_MARGIN, (room - length) / 2);

function noteText(styles: RecordedStyles | undefined, built: BuiltPage | undefined): string {
  const notes: string[] = [];
  if (!styles) notes.push('The recording has none of the page’s styles.');
  if (styles?.unreadable) notes.push(`${plural(styles.unreadable, 'style sheet')} could not be read.`);
  if (built?.isCut) notes.push('The page is too large, and is cut short.');
  return notes.join(' ') || 'Rebuilt from the edits, without images, static content or what scripts added.';
}

/** The page as it was before or after a batch, rebuilt from the edits, with the batch's changes outlined. */
export function PagePreview({ batch, render, edit }: Props): VNode {
  const { recording } = useStore();
  const holder = useRef<HTMLDivElement>(null);
  const room = useWidth(holder);
  const height = useHeight(holder);
  const [document, setDocument] = useState<Document>();
  const [built, setBuilt] = useState<BuiltPage>();
  const changes = useMemo(() => pageChanges(batch), [batch]);
  const active = changes.find((change) => change.render === render && change.edit === edit);
  const [chosen, choose] = useState<{ side: Side; whileActive: PageChange | undefined }>();
  const usualSide = active?.effect === 'removed' ? 'before' : 'after';
  const side = chosen && chosen.whileActive === active ? chosen.side : usualSide;

  const { page } = batch.renderer;
  // Styles follow their batch by a moment, so the ones to use are the last before the next batch.
  const nextMoment = recording.batch(batch.number + 1)?.moment ?? Infinity;
  const styles = page.styles.at(nextMoment - 1) ?? page.styles.all()[0];
  const width = styles?.width || room;
  const scale = Math.min(1, Math.max(SMALLEST_SCALE, room / (width || 1)));

  useLayoutEffect(() => {
    if (!document) return;
    resetPage(document, styles?.sheets ?? []);
    const roots = recording.renderers.flatMap((renderer) => [...renderer.roots]);
    const moment = side === 'before' ? batch.moment - 1 : batch.moment;
    const changedNodes = new Set(changes.flatMap((change) => change[side]));
    setBuilt(buildPage(document, page, roots, styles, moment, changedNodes));
  }, [document, changes, side, styles]);

  useLayoutEffect(() => {
    if (!document || !built) return;
    const focus = drawOutlines(document, outlinesOf(batch, changes, active, side, built));
    const view = document.defaultView;
    if (!focus || !view) return;
    view.scrollTo(0, centred(focus.top, focus.height, view.innerHeight));
    holder.current?.scrollTo(centred(focus.left * scale, focus.width * scale, room), 0);
  }, [built, active, scale, room, height]);

  return (
    <>
      <div class="bar preview-bar">
        <Choice
          label="Moment"
          options={[
            ['before', 'Before'],
            ['after', 'After'],
          ]}
          current={side}
          onSelect={(next) => choose({ side: next, whileActive: active })}
        />
        <span class="grow clip muted">{noteText(styles, built)}</span>
      </div>
      <div ref={holder} class="preview">
        <iframe
          title="The page as it was"
          sandbox="allow-same-origin"
          srcdoc={EMPTY_PAGE}
          tabIndex={-1}
          style={{ width: `${width}px`, zoom: scale }}
          onLoad={({ currentTarget }) => setDocument(currentTarget.contentDocument ?? undefined)}
        />
      </div>
    </>
  );
}
