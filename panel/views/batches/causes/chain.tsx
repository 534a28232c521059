import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { chainFrom, earlierBatch, targetOf } from '../../../../analysis/causes/chain.ts';
import { nodeWithText } from '../../../../analysis/text/frame-text.ts';
import { triggerDetail, triggerText } from '../../../../analysis/text/trigger-text.ts';
import { shortTypeName } from '../../../../analysis/text/type-names.ts';
import { distinctNameOf, type RecordedBatch } from '../../../../recording/model.ts';
import { CauseBadge } from '../../../parts/causes/cause-badge.tsx';
import { BatchLink, Link } from '../../../parts/links.tsx';
import { useStore } from '../../../state/store.ts';

/** A longer chain shows its two ends until it is opened. */
const MOST_LINKS = 5;

function Origin({ batch }: { batch: RecordedBatch }): VNode {
  const store = useStore();
  const target = useMemo(() => targetOf(batch), [batch]);
  const { trigger } = batch;
  const earlier = earlierBatch(store.recording, batch);
  return (
    <>
      {earlier && (
        <li>
          {triggerText({ ...earlier.trigger, handler: undefined })} in <BatchLink number={earlier.number} />
        </li>
      )}
      <li class={trigger.event ? 'is-origin' : 'muted'} title={triggerDetail(trigger)}>
        {triggerText({ ...trigger, handler: undefined })}
        {target && (
          <>
            {' on '}
            <Link
              title={`Show ${distinctNameOf(target.holder)}, which rendered it`}
              onClick={() => store.showComponent(target.holder)}
            >
              <span class="mono">{nodeWithText(target.element)}</span>
            </Link>
          </>
        )}
        {trigger.event && trigger.handler && <span class="mono"> {trigger.handler}</span>}
      </li>
    </>
  );
}

/** From what began the batch down to one render. Each link shows that render. */
export function Chain({ batch, index }: { batch: RecordedBatch; index: number }): VNode {
  const store = useStore();
  const [isWhole, setWhole] = useState(false);
  const chain = chainFrom(batch, index).reverse();
  const hiddenCount = isWhole || chain.length <= MOST_LINKS ? 0 : chain.length - MOST_LINKS + 1;
  return (
    <ol class="chain" aria-label="Chain of causes">
      <Origin batch={batch} />
      {chain.map((at, position) => {
        const component = batch.renders[at]?.component;
        // The link that opens the chain takes the place of the first render that is hidden.
        const isLeftOut = position > 1 && position <= hiddenCount;
        if (!component || isLeftOut) return null;
        return (
          <li key={at}>
            {position === 1 && hiddenCount ? (
              <Link onClick={() => setWhole(true)}>{hiddenCount} more</Link>
            ) : (
              <>
                <Link onClick={() => store.showBatch(batch.number, at)}>
                  {shortTypeName(distinctNameOf(component))}
                </Link>{' '}
                <CauseBadge batch={batch} index={at} />
              </>
            )}
          </li>
        );
      })}
    </ol>
  );
}
