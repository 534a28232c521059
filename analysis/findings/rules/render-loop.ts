import { isCallFrom } from '../../../recording/methods.ts';
import { nameOf, type RecordedBatch, type Renderer } from '../../../recording/model.ts';
import { callerText } from '../../text/trigger-text.ts';
import { plural } from '../../text/words.ts';
import { addCosts, changesPage, costOfBatch } from '../evidence/costs.ts';
import { fix, sentences, type Cost, type Rule } from '../rule.ts';

const SHORTEST_LOOP = 10;
/** No timer that is meant for a person to follow is as quick. */
const QUICKEST_TIMER_MS = 10;
const SHARE_AT_ONCE = 0.7;

interface Run {
  first: RecordedBatch;
  last: RecordedBatch;
  batches: number;
  /** Those that came straight after the one before. */
  atOnce: number;
  unreported: Cost;
  isReported: boolean;
}

/** Where the caller is known, it decides. On WebAssembly a loop never gives the browser a turn to draw. */
function cameAtOnce(batch: RecordedBatch, last: RecordedBatch): boolean {
  const caller = batch.trigger.request?.caller;
  if (caller) return isCallFrom(caller, ['OnAfterRender', 'OnAfterRenderAsync']);
  const gap = batch.time - last.time - (last.domMs ?? 0) - last.hookMs - (batch.dotnetMs ?? 0);
  return gap < QUICKEST_TIMER_MS || (batch.bytes === undefined && batch.painted === false);
}

export const renderLoop: Rule = {
  id: 'render-loop',
  title: 'Each render asks for the next',
  needs: [],
  watch({ report }) {
    const runs = new WeakMap<Renderer, Run>();
    return {
      batch({ batch }) {
        const { renderer, trigger, renders } = batch;
        const component = renders[0]?.component;
        let run = runs.get(renderer);
        if (!component || (trigger.event && !trigger.followUp) || changesPage(batch)) return void runs.delete(renderer);
        if (!run || run.first.renders[0]?.component !== component)
          run = { first: batch, last: batch, batches: 0, atOnce: 0, unreported: {}, isReported: false };
        Object.assign(run, {
          batches: run.batches + 1,
          atOnce: run.atOnce + Number(run.last !== batch && cameAtOnce(batch, run.last)),
          last: batch,
          unreported: addCosts(run.unreported, costOfBatch(batch)),
        });
        runs.set(renderer, run);
        if (run.batches < SHORTEST_LOOP || run.atOnce < run.batches * SHARE_AT_ONCE) return;

        const caller = trigger.request?.caller;
        const why = caller
          ? `${callerText(caller)} asks for each.`
          : 'That is how it looks when OnAfterRender always calls StateHasChanged.';
        report({
          subject: nameOf(component),
          severity: 'warning',
          component,
          batch: run.first,
          render: 0,
          cost: run.unreported,
          continues: run.isReported,
          message: sentences(
            `${nameOf(component)} rendered in ${plural(run.batches, 'batch', 'batches')} in a row,`,
            'each straight after the last, with no event and no edit.',
            `${why}`,
          ),
          fix: fix(
            'Ask for a render only the first time, or only when something has changed.',
            'protected override void OnAfterRender(bool firstRender)',
            '{',
            '    if (firstRender) StateHasChanged();',
            '}',
          ),
        });
        Object.assign(run, { unreported: {}, isReported: true });
      },
    };
  },
};
