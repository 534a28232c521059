import { isCallFrom } from '../../../recording/methods.ts';
import { nameOf, type Component, type RecordedBatch, type Renderer } from '../../../recording/model.ts';
import { authorOfTag } from '../../components/authors.ts';
import { isVirtualize } from '../../components/framework.ts';
import { callerText } from '../../text/trigger-text.ts';
import { plural } from '../../text/words.ts';
import { kindOf, valueKey } from '../../values/compare.ts';
import { addCosts, answersEvent, changesPage, costOfBatch, idleBetween } from '../evidence/costs.ts';
import { insertsOnly } from '../evidence/replaced-frames.ts';
import { sentences, type Cost, type Rule, type Sighting } from '../rule.ts';

/** A loop that changes the page could be an animation or a load in steps, so it has to last longer. */
const SHORTEST_LOOP = { idle: 10, editing: 100 };
/** No timer that is meant for a person to follow is as quick. */
const QUICKEST_TIMER_MS = 10;
const SHARE_AT_ONCE = 0.7;
/** No hand on a scroll bar visits the same few places so often, and so quickly. */
const CYCLE = { batches: 24, places: 8, longestPauseMs: 400 };

/** Batches in a row that one component began, with no event. */
interface Run {
  component: Component;
  first: RecordedBatch;
  last: RecordedBatch;
  edits: boolean;
  batches: number;
  /** Those that came straight after the one before. */
  atOnce: number;
  /** For a `Virtualize`, its latest positions. */
  places: string[];
  unreported: Cost;
  isReported: boolean;
}

type Verdict = Pick<Sighting, 'subject' | 'component' | 'tag' | 'source' | 'message' | 'fix'>;

/** Where the caller is known, it decides. On WebAssembly a loop never gives the browser a turn to draw. */
function cameAtOnce(batch: RecordedBatch, { component, last, edits }: Run): boolean {
  const { request } = batch.trigger;
  if (request?.caller) return isCallFrom(request.caller, ['OnAfterRender', 'OnAfterRenderAsync']);
  const wasUndrawn = batch.bytes === undefined && batch.painted === false;
  // A stream of data changes the page as quickly.
  if (edits) return wasUndrawn && !!component.info.afterRender;
  const gap = batch.time - last.time - (last.domMs ?? 0) - last.hookMs - (batch.dotnetMs ?? 0);
  return gap < QUICKEST_TIMER_MS || wasUndrawn;
}

function extend(run: Run, batch: RecordedBatch): void {
  if (isVirtualize(run.component)) {
    const { fields = [] } = run.component.values.at(batch.moment) ?? {};
    const place = fields.flatMap(({ value }) => (kindOf(value) === 'number' ? valueKey(value) : [])).join();
    const earlier = idleBetween(run.last, batch) > CYCLE.longestPauseMs ? [] : run.places;
    run.places = [...earlier, place].slice(-CYCLE.batches);
  }
  run.batches++;
  run.atOnce += Number(run.last !== batch && cameAtOnce(batch, run));
  run.last = batch;
  run.unreported = addCosts(run.unreported, costOfBatch(batch));
}

function scrollCycle({ component, places }: Run): Verdict | undefined {
  const distinct = new Set(places).size;
  if (places.length < CYCLE.batches || distinct < 2 || distinct > CYCLE.places) return undefined;
  const tag = authorOfTag(component);
  return {
    subject: `${nameOf(tag.component)} Virtualize`,
    component: tag.component,
    tag,
    message: sentences(
      `The <Virtualize> in ${nameOf(tag.component)} keeps jumping between the same ${distinct} positions, with no input.`,
      'It does that when its items are not one to a row, all of one height.',
    ),
    fix: sentences(
      'Give <Virtualize> one row for each item, in a container that stacks them, and set ItemSize to that height.',
      'For tiles, group the items into rows first, as with Chunk.',
    ),
  };
}

function afterRenderLoop({ component, batches, atOnce, edits, last }: Run): Verdict | undefined {
  if (batches < SHORTEST_LOOP[edits ? 'editing' : 'idle'] || atOnce < batches * SHARE_AT_ONCE) return undefined;
  const caller = last.trigger.request?.caller;
  return {
    subject: nameOf(component),
    component,
    source: caller?.source,
    message: sentences(
      `${nameOf(component)} rendered in ${plural(batches, 'batch', 'batches')} in a row, each straight after the last,`,
      edits ? 'with no event.' : 'with no event and no edit.',
      caller
        ? `${callerText(caller)} asks for each.`
        : 'That is how it looks when OnAfterRender always calls StateHasChanged.',
    ),
    fix: 'In OnAfterRender, call StateHasChanged only when firstRender is true, or only when something has changed.',
  };
}

export const renderLoop: Rule = {
  id: 'render-loop',
  title: 'Each render asks for the next',
  needs: [],
  explains: ['missing-key', 'wasted-render', 'handler-churn'],
  watch({ report }) {
    const runs = new WeakMap<Renderer, Run>();
    return {
      batch({ batch }) {
        const { renderer, renders, created } = batch;
        const component = renders[0]?.component;
        const scrolls = !!component && isVirtualize(component);
        // A page that grows with each render is loading in steps.
        const grows = created.length > batch.disposed.length || renders.some(insertsOnly);
        if (!component || answersEvent(batch) || (grows && !scrolls)) return void runs.delete(renderer);
        const edits = scrolls || changesPage(batch);
        let run = runs.get(renderer);
        if (run?.component !== component || run.edits !== edits) {
          run = {
            component,
            first: batch,
            last: batch,
            edits,
            batches: 0,
            atOnce: 0,
            places: [],
            unreported: {},
            isReported: false,
          };
          runs.set(renderer, run);
        }
        extend(run, batch);
        const verdict = scrolls ? scrollCycle(run) : afterRenderLoop(run);
        if (!verdict) return;
        report({
          ...verdict,
          severity: 'warning',
          others: [component],
          covers: renders.map((render) => render.component),
          batch: run.first,
          render: 0,
          cost: run.unreported,
          continues: run.isReported,
        });
        run.unreported = {};
        run.isReported = true;
      },
    };
  },
};
