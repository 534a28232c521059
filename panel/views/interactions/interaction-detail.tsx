import type { VNode } from 'preact';
import { isForUser } from '../../../analysis/findings/finding.ts';
import { lengthOf, type Interaction } from '../../../analysis/interactions/interaction.ts';
import { sharesOf } from '../../../analysis/interactions/time-shares.ts';
import { troublesOf } from '../../../analysis/interactions/troubles.ts';
import { countsText, interactionName, timeSentence } from '../../../analysis/text/interaction-text.ts';
import { duration, SLOWDOWN } from '../../../analysis/text/words.ts';
import { FailureLine } from '../../parts/failure-line.tsx';
import { Link } from '../../parts/links.tsx';
import { SeverityMark } from '../../parts/severity-mark.tsx';
import { useStore } from '../../state/store.ts';
import { ResponseList } from './response-list.tsx';
import { Waterfall } from './waterfall.tsx';

const MOST_FINDINGS = 4;

function FindingLinks({ interaction }: { interaction: Interaction }): VNode | null {
  const store = useStore();
  const findings = store.findings.report.value.findings.filter(
    (each) =>
      isForUser(each) &&
      (each.batch
        ? interaction.batches.includes(each.batch)
        : interaction.responses.some(({ renderer }) => renderer === each.component.renderer)),
  );
  if (!findings.length) return null;
  return (
    <p class="interaction-findings">
      {findings.slice(0, MOST_FINDINGS).map(({ id, severity, rule, message }) => (
        <span key={id}>
          <SeverityMark severity={severity} />
          <Link title={message} onClick={() => store.showFinding(id)}>
            {rule.title}
          </Link>
        </span>
      ))}
    </p>
  );
}

export function InteractionDetail({ interaction }: { interaction: Interaction }): VNode {
  const name = interactionName(interaction);
  return (
    <>
      <div class="bar is-title">
        <h2 class="grow clip" title={name}>
          {name}
        </h2>
        <span class="count interaction-counts">{countsText(interaction)}</span>
      </div>
      <div class="interaction-summary">
        <p class="time-sentence" title={SLOWDOWN}>
          {timeSentence(interaction)}
        </p>
        <FindingLinks interaction={interaction} />
        <div class="shares" aria-hidden="true">
          {sharesOf(interaction).map(({ kind, ms }) => (
            <span
              key={kind}
              class={`is-${kind}`}
              style={{ flexGrow: (100 * ms) / lengthOf(interaction) }}
              title={`${kind} ${duration(ms)}`}
            />
          ))}
        </div>
      </div>
      {troublesOf(interaction).map(({ text, failure, renderer }) => (
        <div key={text} class="notice is-error">
          {failure ? <FailureLine failure={failure} renderer={renderer} /> : <span class="grow wrap">{text}</span>}
        </div>
      ))}
      <ResponseList interaction={interaction} />
      <Waterfall interaction={interaction} />
    </>
  );
}
