import { hostOf } from '../../../recording/hosts.ts';
import { isCallFrom } from '../../../recording/methods.ts';
import { nameOf, type Component, type RecordedBatch, type Render, type Renderer } from '../../../recording/model.ts';
import { authorOfTag } from '../../components/authors.ts';
import { isVirtualize } from '../../components/framework.ts';
import { callerText } from '../../text/trigger-text.ts';
import { plural } from '../../text/words.ts';
import { kindOf, valueKey } from '../../values/compare.ts';
import { addCosts, answersEvent, changesPage, costOfBatch, idleBetween } from '../evidence/costs.ts';
import { insertsOnly } from '../evidence/replaced-frames.ts';
import { sentences, type Cost, type Rule, type Sighting } from '../rule.ts';
import { THRESHOLDS } from '../thresholds.ts';

const LIMITS = THRESHOLDS.renderLoop;
const CYCLE = LIMITS.cycle;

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

type Verdict = Pick<Sighting, 'subject' | 'severity' | 'component' | 'tag' | 'source' | 'message' | 'fix'>;

/** Where the caller is known, it decides. On WebAssembly a loop never gives the browser a turn to draw. */
function cameAtOnce(batch: RecordedBatch, { component, last, edits }: Run): boolean {
  const { request } = batch.trigger;
  if (request?.caller) return isCallFrom(request.caller, ['OnAfterRender', 'OnAfterRenderAsync']);
  // The page tells which types have an `OnAfterRender`, and a server does not.
  const canLoop = ({ component: { info } }: Render): boolean => !!info.afterRender || !info.type;
  if (hostOf(batch.renderer.info).runsInPage && !batch.renders.some(canLoop)) return false;
  const wasUndrawn = batch.bytes === undefined && batch.painted === false;
  // A stream of data changes the page as quickly.
  if (edits) return wasUndrawn && !!component.info.afterRender;
  const gap = batch.time - last.time - (last.domMs ?? 0) - last.hookMs - (batch.dotnetMs ?? 0);
  return gap < LIMITS.quickestTimerMs || wasUndrawn;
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
    severity: 'warning',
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
  if (batches < LIMITS.batches[edits ? 'editing' : 'idle'] || atOnce < batches * LIMITS.shareAtOnce) return undefined;
  const caller = last.trigger.request?.caller;
  return {
    subject: nameOf(component),
    // With no caller, and no event's handler to rule out, it rests on timing alone.
    severity: caller || (component.info.afterRender && !last.trigger.event) ? 'warning' : 'hint',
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

/**
 * Proves: a component began many batches in a row with no event, and with the .NET part that `OnAfterRender` asked
 * for each.
 * Assumes: with no caller on record, batches that follow at once come from `OnAfterRender`. Where that may not exist,
 * it is a hint.
 */
export const renderLoop: Rule = {
  id: 'render-loop',
  title: 'Each render asks for the next',
  needs: [],
  explains: ['missing-key', 'wasted-render', 'handler-churn'],
  isTimed: true,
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
          others: [component],
          covers: renders.map((render) => render.component),
          cures: (symptom) => !symptom.batch || !answersEvent(symptom.batch),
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
