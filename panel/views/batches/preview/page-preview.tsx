import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { pageChanges } from '../../../../analysis/diff/page-changes.ts';
import { plural } from '../../../../analysis/text/words.ts';
import type { RecordedBatch } from '../../../../recording/model.ts';
import { useStore } from '../../../state/store.ts';
import { Choice } from '../../../widgets/choice.tsx';
import { useHeight, useWidth } from '../../../widgets/use-size.ts';
import { buildPage, EMPTY_PAGE, type BuiltPage } from './build-page.ts';
import { drawOutlines } from './draw-outlines.ts';
import './preview.css';

const SMALLEST_SCALE = 0.6;

type Side = 'before' | 'after';

interface Props {
  batch: RecordedBatch;
  render: number;
  edit: number | undefined;
}

/** Leaves the head's policy and, while they are the same, the style sheets, which are slow to parse. */
function reset(document: Document, sheets: string[]): void {
  const styles = [...document.head.querySelectorAll('style[data-sheet]')];
  const isSame = styles.length === sheets.length && styles.every((style, index) => style.textContent === sheets[index]);
  for (const child of [...document.head.childNodes].slice(2))
    if (!isSame || !styles.includes(child as Element)) child.remove();
  for (const text of isSame ? [] : sheets) {
    const style = Object.assign(document.createElement('style'), { textContent: text });
    style.toggleAttribute('data-sheet');
    document.head.append(style);
  }
  document.body.replaceWith(document.createElement('body'));
  for (const { name } of [...document.documentElement.attributes]) document.documentElement.removeAttribute(name);
  document.body.inert = true;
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
  const [chosen, choose] = useState<{ side: Side; over: typeof active }>();
  const side = chosen && chosen.over === active ? chosen.side : active?.effect === 'removed' ? 'before' : 'after';

  const { page } = batch.renderer;
  // A look follows its batch by a moment, so the one to use is the last before the next batch.
  const look = page.styles.at((recording.batch(batch.number + 1)?.moment ?? Infinity) - 1) ?? page.styles.all()[0];
  const width = look?.width || room;
  const scale = Math.min(1, Math.max(SMALLEST_SCALE, room / (width || 1)));

  useLayoutEffect(() => {
    if (!document) return;
    reset(document, look?.sheets ?? []);
    const roots = recording.renderers.flatMap((renderer) => [...renderer.roots]);
    setBuilt(
      buildPage(
        document,
        page,
        roots,
        look,
        batch.moment - Number(side === 'before'),
        new Set(changes.flatMap((change) => change[side])),
      ),
    );
  }, [document, changes, side, look]);

  useLayoutEffect(() => {
    if (!document || !built) return;
    // What a new component renders is inside the outline of that component.
    const shown = changes.filter(
      (change) => change === active || (change.effect !== 'step' && batch.renders[change.render]?.before),
    );
    const outlines = shown.flatMap((change) =>
      change[side].flatMap((node) => {
        const nodes = built.places.get(node);
        return nodes ? { nodes, effect: change.effect, isActive: change === active } : [];
      }),
    );
    const focus = drawOutlines(document, outlines);
    const view = document.defaultView;
    if (!focus || !view) return;
    view.scrollTo(0, focus.top - Math.max(8, (view.innerHeight - focus.height) / 2));
    holder.current?.scrollTo(focus.left * scale - Math.max(8, (room - focus.width * scale) / 2), 0);
  }, [built, active, scale, room, height]);

  const notes = [
    !look && 'The recording has none of the page’s styles.',
    look?.unreadable && `${plural(look.unreadable, 'style sheet')} could not be read.`,
    built?.isCut && 'The page is too large, and is cut short.',
  ];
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
          onSelect={(next) => choose({ side: next, over: active })}
        />
        <span class="grow clip muted">
          {notes.filter(Boolean).join(' ') ||
            'Rebuilt from the edits, without images, static content or what scripts added.'}
        </span>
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
