import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { explainEdits } from '../../../analysis/diff/explain-edits.ts';
import { pairingOf } from '../../../analysis/diff/pairing.ts';
import { fragmentsIn } from '../../../analysis/frames/fragments.ts';
import { workOf } from '../../../analysis/profile/work.ts';
import { estimatesFor, estimateText } from '../../../analysis/what-if/estimate.ts';
import type { RecordedBatch, Render } from '../../../recording/model.ts';
import { FragmentLine } from '../../parts/frames/fragment-line.tsx';
import { Link } from '../../parts/links.tsx';
import { WorkFigures } from '../../parts/work-figures.tsx';
import { useStore, type DetailTab } from '../../state/store.ts';
import { Split } from '../../widgets/split.tsx';
import { Tabs, type Tab } from '../../widgets/tabs.tsx';
import { Why } from './causes/why.tsx';
import { FrameDiff } from './diff/frame-diff.tsx';
import { WhatIf } from './diff/what-if.tsx';
import { EditScript } from './edit-script.tsx';
import { PagePreview } from './preview/page-preview.tsx';

const count = (number: number): VNode => <span class="count"> {number}</span>;

/** One render: why it happened, its diff, and under that its edit script, an estimate, the page or its cost. */
export function RenderDetail({ batch, index, render }: { batch: RecordedBatch; index: number; render: Render }): VNode {
  const store = useStore();
  const { component, after } = render;
  const { pairing, edits, estimates, fragments } = useMemo(() => {
    const made = pairingOf(render);
    return {
      pairing: made,
      edits: explainEdits(render, made),
      estimates: estimatesFor(batch, index, made),
      fragments: fragmentsIn(component, after),
    };
  }, [render]);
  const [chosen, choose] = useState<{ render: Render; edit: number | undefined }>();
  const firstChange = edits.findIndex(({ effect }) => effect !== 'step');
  const edit = chosen?.render === render ? chosen.edit : firstChange < 0 ? undefined : firstChange;
  const selectEdit = (next: number | undefined): void => choose({ render, edit: next });

  const hover = (frames: { old?: number; new?: number } | undefined): void =>
    store.page.outline(
      frames && {
        component,
        output: frames.new === undefined ? render.before : after,
        frame: frames.new ?? frames.old,
      },
    );

  const [estimate] = estimates;
  const tabs: Tab<DetailTab>[] = [
    { id: 'edits', label: 'Edit script', badge: count(edits.length) },
    ...(estimate ? [{ id: 'what-if' as const, label: 'What if' }] : []),
    { id: 'page', label: 'Page' },
    ...(fragments.length ? [{ id: 'templates' as const, label: 'Templates', badge: count(fragments.length) }] : []),
    { id: 'cost', label: 'Cost' },
  ];
  const tab = tabs.find(({ id }) => id === store.detailTab.value)?.id ?? 'edits';
  const identity = `${batch.number} ${index}`;
  return (
    <>
      <Why key={identity} batch={batch} index={index} />
      {estimate && (
        <div class="notice estimate">
          <span class="wrap">
            <span class="badge">estimate</span> {estimateText(estimate)}{' '}
            {tab !== 'what-if' && <Link onClick={() => (store.detailTab.value = 'what-if')}>Compare</Link>}
          </span>
        </div>
      )}
      <Split label="the frames" share={[55, 55]} stackBelow={Infinity}>
        <FrameDiff
          key={identity}
          render={render}
          pairing={pairing}
          edits={edits}
          fragments={fragments}
          activeEdit={edit}
          onSelectEdit={selectEdit}
          onHover={hover}
        />
        <>
          <div class="bar is-title detail-tabs">
            <Tabs
              label="Details"
              tabs={tabs}
              current={tab}
              controls="detail"
              onSelect={(id) => (store.detailTab.value = id)}
            />
          </div>
          <div class="pane" id="detail" role="tabpanel" aria-labelledby={`tab-${tab}`}>
            {tab === 'edits' && (
              <EditScript key={identity} edits={edits} active={edit} onSelect={selectEdit} onHover={hover} />
            )}
            {tab === 'what-if' && estimate && <WhatIf key={identity} estimate={estimate} holder={component} />}
            {tab === 'page' && <PagePreview batch={batch} render={index} edit={edit} />}
            {tab === 'templates' && (
              <div class="scroll padded">
                {fragments.map((use, position) => (
                  <p key={position}>
                    <FragmentLine use={use} />
                  </p>
                ))}
              </div>
            )}
            {tab === 'cost' && (
              <div class="scroll">
                <WorkFigures work={workOf(render)} batch={batch} index={index} />
              </div>
            )}
          </div>
        </>
      </Split>
    </>
  );
}
