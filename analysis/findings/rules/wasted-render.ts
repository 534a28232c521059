import { methodOf } from '../../../recording/methods.ts';
import { nameOf, type Component } from '../../../recording/model.ts';
import { changeNote } from '../../causes/cause-text.ts';
import { causesOf } from '../../causes/causes.ts';
import { isCallback, isFragment, isVisible, majorVersion, type Change } from '../../causes/change-detection.ts';
import { creatorOf } from '../../components/authors.ts';
import { wastedRenders } from '../../profile/wasted.ts';
import { plural } from '../../text/words.ts';
import { addCosts, subtreesOf } from '../evidence/costs.ts';
import { fix, sentences, type Cost, type Rule } from '../rule.ts';
import { camel, methodName, tagOf } from '../wording.ts';

/** In one batch. At about 0.06 ms for a component on WebAssembly, a warning stands for 3 ms or more. */
const RENDERS = { hint: 10, warning: 50 };
const FRAMES_PER_RENDER = 40;

interface Waste {
  author: Component;
  child: Component;
  change: Change;
  index: number;
  instances: number;
  frames: number;
  cost: Cost;
}

function advice({ author, child, change: { name, new: value, likeness }, instances }: Waste, isOwn: boolean): string {
  const tag = tagOf(child);
  const field = camel(name);
  if (value && isCallback(value))
    return fix(
      'Make the callback once, and pass the item as its argument.',
      `protected override void OnInitialized() => ${field} = EventCallback.Factory.Create(this, ${methodName(methodOf(value))});`,
      `<${tag} ${name}="${field}" />`,
    );
  if (!value || isFragment(value) || !isOwn)
    return fix(
      sentences(
        `Move ${instances > 1 ? 'these tags' : 'this tag'} out of ${tagOf(author)} into a component with no`,
        'parameters, or with only strings, numbers and enums.',
        'Blazor then skips that.',
      ),
      `@* ${tag}Block.razor *@`,
      value && isFragment(value) ? `<${tag}>…</${tag}>` : `<${tag} ${name}="…" />`,
    );
  const isCopy = likeness === 'equal' || likeness === 'alike';
  return fix(
    sentences(
      `${likeness === 'other' ? `Keep the ${value.type} in a field, so that it stays the same object. Then let` : 'Let'}`,
      `${tag} decline to render while it is the same.`,
      'Changes inside the object then need a new one.',
    ),
    `protected override bool ShouldRender() => ${isCopy ? `shown${name} != ${name}` : `!ReferenceEquals(shown${name}, ${name})`};`,
    `protected override void OnAfterRender(bool firstRender) => shown${name} = ${name};`,
  );
}

export const wastedRender: Rule = {
  id: 'wasted-render',
  title: 'Renders that change nothing',
  needs: ['values', 'frames'],
  watch: ({ report, isOwn }) => ({
    batch({ batch, explained }) {
      if (batch.trigger.hotReload || batch.trigger.panel) return;
      const { causes } = causesOf(batch);
      const covered = new Set<number>();
      const wastes = new Map<string, Waste>();
      batch.renders.forEach(({ component: child }, index) => {
        const { kind, by = -1, deliveries = [], inferred } = causes[index] ?? {};
        const changes = deliveries.flatMap((each) => each.changes);
        const change =
          changes.find(({ reason }) => reason === 'callback') ??
          changes.find(({ reason }) => reason === 'uncomparable');
        if (covered.has(by) || explained.has(child)) covered.add(index);
        if (
          covered.has(index) ||
          kind !== 'parameters' ||
          inferred ||
          !wastedRenders(batch).has(index) ||
          !change ||
          changes.some(isVisible)
        )
          return;
        const { renders = 0, frames = 0, ms } = subtreesOf(batch)[index] ?? {};
        covered.add(index);
        const author = creatorOf(child, batch.moment);
        const subject = `${nameOf(author)} ${nameOf(child)}.${change.name}`;
        const known = wastes.get(subject) ?? { author, child, change, index, instances: 0, frames: 0, cost: {} };
        wastes.set(subject, {
          ...known,
          instances: known.instances + 1,
          frames: known.frames + frames,
          cost: addCosts(known.cost, { renders, ms }),
        });
      });

      for (const [subject, waste] of wastes) {
        const { author, child, change, index, instances, frames, cost } = waste;
        const size = Math.max(cost.renders ?? 0, frames / FRAMES_PER_RENDER);
        if (size < RENDERS.hint) continue;
        const who = instances > 1 ? `${instances.toLocaleString('en-US')} ${nameOf(child)} components` : nameOf(child);
        report({
          subject,
          component: author,
          others: [child],
          batch,
          render: index,
          cost,
          fix: advice(waste, isOwn(child)),
          severity: size >= RENDERS.warning ? 'warning' : 'hint',
          message: sentences(
            `${who} in ${nameOf(author)} rendered with no edit anywhere below: ${plural(cost.renders ?? 0, 'render')}`,
            `and ${plural(frames, 'frame')} in one batch.`,
            `Blazor could not skip ${instances > 1 ? 'them' : 'it'}, because ${change.name} counts as changed`,
            `(${changeNote(change, majorVersion(batch.renderer))}).`,
          ),
        });
      }
    },
  }),
};
