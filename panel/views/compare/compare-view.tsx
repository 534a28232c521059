import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { compare } from '../../../analysis/compare/comparison.ts';
import type { Finding } from '../../../analysis/findings/finding.ts';
import { distinctNameOf } from '../../../recording/model.ts';
import { SeverityMark } from '../../parts/severity-mark.tsx';
import type { NamedFile } from '../../state/files.ts';
import { useStore } from '../../state/store.ts';
import { ActionButton } from '../../widgets/action-button.tsx';
import { Empty } from '../../widgets/empty.tsx';
import { RowList } from '../../widgets/row-list.tsx';
import { Split } from '../../widgets/split.tsx';
import type { View } from '../view.ts';
import { FigureTables } from './figure-tables.tsx';
import './compare.css';

const FATE_CLASSES: Record<string, string | undefined> = { lost: 'is-fewer', gained: 'is-more' };

/** The shown recording beside a saved one. It is worked out when asked, and not again for each new batch. */
function ComparisonWith({ baseline }: { baseline: NamedFile }): VNode {
  const store = useStore();
  const { recording, files } = store;
  const [isSwapped, setSwapped] = useState(false);
  const newest = recording.dropped + recording.batches.length;
  const [asOf, setAsOf] = useState(newest);
  const [active, setActive] = useState<string>();
  const comparison = useMemo(() => {
    const saved = store.findings.analysisOf(baseline.recording);
    const shown = store.findings.analysisOf(recording);
    return isSwapped ? compare(shown, saved) : compare(saved, shown);
  }, [recording, baseline, isSwapped, asOf]);
  const { gained, lost, kept } = comparison;
  const findings = useMemo(
    () =>
      Object.entries<Finding[]>({ gained, lost, 'in both': kept }).flatMap(([fate, list]) =>
        list.map((finding) => ({ key: fate + finding.id, fate, finding })),
      ),
    [comparison],
  );
  const names = [baseline.name, files.shown.value?.name ?? 'the live recording'];
  const [before, after] = isSwapped ? names.reverse() : names;
  return (
    <>
      <div class="bar is-wrapping">
        <span class="grow wrap compared-names">
          <span class="muted">Before</span> {before} <span class="muted">→ after</span> {after}
        </span>
        {newest !== asOf && <ActionButton label="Add the new batches" run={() => setAsOf(newest)} />}
        <ActionButton label="Swap" run={() => setSwapped(!isSwapped)} />
        <ActionButton label="Stop comparing" run={() => files.close('baseline')} />
      </div>
      <Split label="the figures" share={[62, 58]} stackBelow={1000}>
        <FigureTables comparison={comparison} />
        <>
          <div class="bar is-title">
            <h2>Findings</h2>
            <span class="muted">
              {gained.length} gained, {lost.length} lost, {kept.length} in both
            </span>
          </div>
          {findings.length ? (
            <RowList
              role="listbox"
              label="Findings"
              rows={findings}
              active={active}
              onSelect={({ key }) => setActive(key)}
            >
              {({ fate, finding }) => (
                <>
                  <span class={`fate ${FATE_CLASSES[fate] ?? 'muted'}`}>{fate}</span>
                  <SeverityMark severity={finding.severity} />
                  <span class="grow wrap">
                    {finding.rule.title} <span class="muted">in</span>{' '}
                    <span class="component-name">{distinctNameOf(finding.component)}</span>{' '}
                    <span class="supplier muted">{finding.message}</span>
                  </span>
                </>
              )}
            </RowList>
          ) : (
            <Empty title="Neither has a finding" />
          )}
        </>
      </Split>
    </>
  );
}

function CompareView(): VNode | null {
  const baseline = useStore().files.baseline.value;
  return baseline ? <ComparisonWith baseline={baseline} /> : null;
}

export const compareView: View = {
  id: 'compare',
  label: 'Compare',
  Component: CompareView,
  isAvailable: ({ files }) => !!files.baseline.value,
};
