import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { explainEdits, type ExplainedEdit } from '../../../analysis/diff/explain-edits.ts';
import { pairingOf } from '../../../analysis/diff/pairing.ts';
import { templatesIn } from '../../../analysis/components/templates.ts';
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

const countBadge = (count: number): VNode => <span class="count"> {count}</span>;

function detailTabs(editCount: number, hasEstimate: boolean, fragmentCount: number): Tab<DetailTab>[] {
  const tabs: Tab<DetailTab>[] = [{ id: 'edits', label: 'Edit script', badge: countBadge(editCount) }];
  if (hasEstimate) tabs.push({ id: 'what-if', label: 'What if' });
  tabs.push({ id: 'page', label: 'Page' });
  if (fragmentCount) tabs.push({ id: 'templates', label: 'Templates', badge: countBadge(fragmentCount) });
  tabs.push({ id: 'cost', label: 'Cost' });
  return tabs;
}

function firstChangeIn(edits: ExplainedEdit[]): number | undefined {
  const index = edits.findIndex(({ effect }) => effect !== 'step');
  return index < 0 ? undefined : index;
}

/** One render: why it happened, its diff, and under that its edit script, an estimate, the page or its cost. */
export function RenderDetail({ batch, index, render }: { batch: RecordedBatch; index: number; render: Render }): VNode {
  const store = useStore();
  const { component, after } = render;
  const { pairing, edits, estimates, fragments } = useMemo(() => {
    const pairing = pairingOf(render);
    return {
      pairing,
      edits: explainEdits(render, pairing),
      estimates: estimatesFor(batch, index, pairing),
      fragments: templatesIn(component, after),
    };
  }, [render]);
  const [chosen, choose] = useState<{ render: Render; edit: number | undefined }>();
  const edit = chosen?.render === render ? chosen.edit : firstChangeIn(edits);
  const selectEdit = (next: number | undefined): void => choose({ render, edit: next });

  const outlineFrames = (frames: { old?: number; new?: number } | undefined): void =>
    store.page.outline(
      frames && {
        component,
        output: frames.new === undefined ? render.before : after,
        frame: frames.new ?? frames.old,
      },
    );

  const [estimate] = estimates;
  const tabs = detailTabs(edits.length, !!estimate, fragments.length);
  const tab = tabs.find(({ id }) => id === store.detailTab.value)?.id ?? 'edits';
  const renderKey = `${batch.number} ${index}`;
  return (
    <>
      <Why key={renderKey} batch={batch} index={index} />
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
          key={renderKey}
          render={render}
          pairing={pairing}
          edits={edits}
          fragments={fragments}
          activeEdit={edit}
          onSelectEdit={selectEdit}
          onHover={outlineFrames}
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
              <EditScript key={renderKey} edits={edits} active={edit} onSelect={selectEdit} onHover={outlineFrames} />
            )}
            {tab === 'what-if' && estimate && <WhatIf key={renderKey} estimate={estimate} holder={component} />}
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
