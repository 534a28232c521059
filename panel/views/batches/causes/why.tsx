import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { causeSentence, idleText, UNKNOWN_CAUSE } from '../../../../analysis/causes/cause-text.ts';
import { causesOf, tellingChanges } from '../../../../analysis/causes/causes.ts';
import type { Delivery } from '../../../../analysis/causes/deliveries.ts';
import { suppliedTo } from '../../../../analysis/components/parameters.ts';
import type { RecordedBatch } from '../../../../recording/model.ts';
import { ChangeLine } from '../../../parts/causes/change-line.tsx';
import { ComponentLink, Link } from '../../../parts/links.tsx';
import { Value } from '../../../parts/value.tsx';
import { Chain } from './chain.tsx';
import './causes.css';

const MOST_CHANGES = 3;

function Changes({ deliveries }: { deliveries: readonly Delivery[] }): VNode {
  const [isWhole, setWhole] = useState(false);
  const all = deliveries.flatMap((delivery) => delivery.changes.map((change) => ({ change, delivery })));
  const telling = new Set(tellingChanges(deliveries).slice(0, MOST_CHANGES));
  const shown = all.filter(({ change }) => isWhole || telling.has(change));
  return (
    <ul class="changes" aria-label="Changes">
      {shown.map(({ change, delivery: { provider, to } }, position) => (
        <li key={position}>
          <ChangeLine change={change} holder={to} />
          {provider && (
            <span class="aside"> from {provider === 'root' ? 'the root' : <ComponentLink component={provider} />}</span>
          )}
          {position === shown.length - 1 && shown.length < all.length && (
            <>
              {' '}
              <Link onClick={() => setWhole(true)}>and {all.length - shown.length} more</Link>
            </>
          )}
        </li>
      ))}
    </ul>
  );
}

/** Why one render happened. */
export function Why({ batch, index }: { batch: RecordedBatch; index: number }): VNode {
  const cause = causesOf(batch).causes[index];
  return (
    <section class="why" aria-label="Cause">
      <Chain batch={batch} index={index} />
      <p class="because">
        {cause?.kind === 'unknown' ? (
          <span class="muted">Why it rendered is unknown. {UNKNOWN_CAUSE}</span>
        ) : (
          `It rendered because ${causeSentence(batch, index)}.`
        )}
      </p>
      <Changes deliveries={cause?.deliveries ?? []} />
    </section>
  );
}

/** Why a component that a diff reached did not render. */
export function WhyNot({ batch, delivery }: { batch: RecordedBatch; delivery: Delivery }): VNode {
  const { to, by, outcome } = delivery;
  const supplied = outcome === 'skipped' ? [...(suppliedTo(to, batch.moment)?.values() ?? [])] : [];
  return (
    <section class="why is-whole" aria-label="Cause">
      <Chain batch={batch} index={by} />
      <p class="because">
        It did not render.{' '}
        {outcome === 'skipped' && !supplied.length
          ? 'It is given no parameters, so Blazor skipped it.'
          : idleText(delivery, batch).detail}
      </p>
      <Changes deliveries={[delivery]} />
      <ul class="changes">
        {supplied.map(({ name, value }) => (
          <li key={name} class="wrap">
            <span class="mono member-name">{name}</span> {value && <Value value={value} holder={to} />}{' '}
            <span class="aside">as before</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
