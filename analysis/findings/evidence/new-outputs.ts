import type { Component, Output, RecordedBatch } from '../../../recording/model.ts';
import type { Watcher } from '../rule.ts';
import { inserts } from './replaced-frames.ts';

export interface NewOutput {
  holder: Component;
  output: Output;
  batch?: RecordedBatch;
  render?: number;
}

/** For a rule that reads markup: gives it what was there as the recording began, and each render that inserts something. */
export function watchNewOutputs(check: (outputs: NewOutput[]) => void): Watcher {
  return {
    newComponents(components, moment, batch) {
      if (batch) return;
      check(
        components.flatMap((holder) => {
          const output = holder.outputs.at(moment);
          return output ? { holder, output } : [];
        }),
      );
    },
    batch({ batch }) {
      check(
        batch.renders.flatMap((each, render) =>
          inserts(each) ? { holder: each.component, output: each.after, batch, render } : [],
        ),
      );
    },
  };
}
