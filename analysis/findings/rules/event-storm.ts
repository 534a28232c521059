import { cached } from '../../../common/cached.ts';
import {
  componentById,
  fullNameOf,
  nameOf,
  supplies,
  type Component,
  type RecordedBatch,
  type Renderer,
} from '../../../recording/model.ts';
import { plural } from '../../text/words.ts';
import { trailWith } from '../batch-trail.ts';
import { addCosts, changesPage, costOfBatch } from '../evidence/costs.ts';
import { lineOfEvent } from '../evidence/event-tag.ts';
import { workMsOf } from '../evidence/felt-costs.ts';
import { sentences, type Cost, type Rule, type Sighting } from '../rule.ts';
import { FELT, THRESHOLDS } from '../thresholds.ts';

const LIMITS = THRESHOLDS.eventStorm;

/** A person does each of these on purpose, however fast. */
const DELIBERATE =
  /^(click|dblclick|change|submit|contextmenu|focus|blur|key|(before)?input|composition|paste|(mouse|pointer)(down|up))/;
/** The browser raises these for as long as a hand moves. */
const CONTINUOUS = /^((mouse|pointer|touch)move|(mouse)?wheel|scroll|drag(over)?)$/;

/** The batches of one event and component since the user last did something on purpose. */
interface Storm {
  first: RecordedBatch;
  batches: number;
  useful: number;
  /** Those that took longer than a frame. */
  slow: number;
  unreported: Cost;
  isReported: boolean;
}

function sightingOf(storm: Storm, event: string, component: Component, batch: RecordedBatch): Sighting {
  const { handler } = batch.trigger;
  const frames = batch.renders.reduce((sum, { after }) => sum + (after.frames?.length ?? after.content.length), 0);
  // Without frames its size is unknown.
  const isLarge = !supplies(batch.renderer, 'frames') || Math.max(batch.renders.length, frames / 50) >= LIMITS.size;
  const seconds = Math.max(0.1, (batch.time - storm.first.time) / 1000).toFixed(1);
  return {
    subject: `${nameOf(component)} ${event}`,
    component,
    source: lineOfEvent(batch, component),
    covers: batch.renders.map((render) => render.component),
    cures: (symptom) => symptom.batch?.trigger.event === event,
    batch: storm.first,
    trail: trailWith(undefined, [batch.number]),
    render: 0,
    cost: storm.unreported,
    continues: storm.isReported,
    severity: storm.slow * 2 > storm.batches ? 'warning' : 'hint',
    isMinor: !isLarge || !CONTINUOUS.test(event),
    message: sentences(
      `${event} made ${nameOf(component)} render ${plural(storm.batches, 'time')} in ${seconds} s,`,
      `and ${storm.useful || 'none'} of those changed the page.`,
      `Blazor renders after every handler${handler ? `, here ${handler}` : ''}.`,
    ),
    fix: sentences(
      isLarge &&
        `Move the @on${event} element and its handler into a small component of its own, so that only that renders.`,
      `${isLarge ? 'Or return' : 'Return'} false from ShouldRender once, after that handler has changed nothing.`,
    ),
  };
}

/**
 * Proves: one event gave many batches between two deliberate steps, and few of them changed the page.
 * Assumes: the handler's work does not need a render.
 */
export const eventStorm: Rule = {
  id: 'event-storm',
  title: 'A stream of events changes nothing',
  needs: [],
  explains: ['wasted-render', 'handler-churn'],
  isTimed: true,
  watch({ report }) {
    const storms = new WeakMap<Renderer, Map<string, Storm>>();
    return {
      batch({ batch }) {
        const { event, followUp } = batch.trigger;
        const component = componentById(batch, batch.dispatch?.receiver) ?? batch.renders[0]?.component;
        if (!event || followUp || !component) return;
        if (DELIBERATE.test(event)) return void storms.delete(batch.renderer);
        const own = cached(storms, batch.renderer, () => new Map<string, Storm>());
        const blank = { first: batch, batches: 0, useful: 0, slow: 0, unreported: {}, isReported: false };
        const storm = cached(own, `${fullNameOf(component)} ${event}`, (): Storm => blank);
        storm.batches++;
        storm.useful += Number(changesPage(batch));
        storm.slow += Number(workMsOf(batch) >= FELT.frameMs);
        storm.unreported = addCosts(storm.unreported, costOfBatch(batch));
        if (storm.batches < LIMITS.events || storm.useful > storm.batches * LIMITS.mostUseful) return;
        report(sightingOf(storm, event, component, batch));
        storm.unreported = {};
        storm.isReported = true;
      },
    };
  },
};
