import { componentById, fullNameOf, nameOf, type RecordedBatch, type Renderer } from '../../../recording/model.ts';
import { plural } from '../../text/words.ts';
import { addCosts, changesPage, costOfBatch, idleBetween } from '../evidence/costs.ts';
import { lineOfEvent } from '../evidence/event-tag.ts';
import { sentences, type Cost, type Rule } from '../rule.ts';

const SHORTEST_STORM = 8;
const LONGEST_LULL_MS = 250;
const MOST_USEFUL = 0.2;
/** For each batch, in renders or in fifties of frames. */
const HEAVY = 5;

/** A person does each of these on purpose, however fast. */
const DELIBERATE = /^(click|dblclick|change|submit|contextmenu|focus|blur|(mouse|pointer|key)(down|up))/;

interface Storm {
  first: RecordedBatch;
  last: RecordedBatch;
  batches: number;
  useful: number;
  unreported: Cost;
  isReported: boolean;
}

export const eventStorm: Rule = {
  id: 'event-storm',
  title: 'A stream of events changes nothing',
  needs: [],
  explains: ['wasted-render', 'handler-churn'],
  watch({ report }) {
    const storms = new WeakMap<Renderer, Map<string, Storm>>();
    return {
      batch({ batch }) {
        const { event, handler, followUp } = batch.trigger;
        const component = componentById(batch, batch.dispatch?.receiver) ?? batch.renders[0]?.component;
        if (!event || followUp || !component || DELIBERATE.test(event)) return;
        const key = `${fullNameOf(component)} ${event}`;
        const own = storms.get(batch.renderer) ?? new Map<string, Storm>();
        let storm = own.get(key);
        if (!storm || idleBetween(storm.last, batch) > LONGEST_LULL_MS)
          storm = { first: batch, last: batch, batches: 0, useful: 0, unreported: {}, isReported: false };
        Object.assign(storm, {
          last: batch,
          batches: storm.batches + 1,
          useful: storm.useful + Number(changesPage(batch)),
          unreported: addCosts(storm.unreported, costOfBatch(batch)),
        });
        storms.set(batch.renderer, own.set(key, storm));
        if (storm.batches < SHORTEST_STORM || storm.useful > storm.batches * MOST_USEFUL) return;

        const frames = batch.renders.reduce(
          (sum, { after }) => sum + (after.frames?.length ?? after.content.length),
          0,
        );
        const seconds = Math.max(0.1, (batch.time - storm.first.time) / 1000).toFixed(1);
        report({
          subject: `${nameOf(component)} ${event}`,
          component,
          source: lineOfEvent(batch, component),
          covers: batch.renders.map((render) => render.component),
          batch: storm.first,
          render: 0,
          cost: storm.unreported,
          continues: storm.isReported,
          severity: Math.max(batch.renders.length, frames / 50) >= HEAVY ? 'warning' : 'hint',
          message: sentences(
            `${event} made ${nameOf(component)} render ${plural(storm.batches, 'time')} in ${seconds} s,`,
            `and ${storm.useful || 'none'} of those changed the page.`,
            `Blazor renders after every handler${handler ? `, here ${handler}` : ''}.`,
          ),
          fix: sentences(
            `Move the @on${event} element and its handler into a small component of its own, so that only that renders.`,
            'Or return false from ShouldRender once, after that handler has changed nothing.',
          ),
        });
        Object.assign(storm, { unreported: {}, isReported: true });
      },
    };
  },
};
