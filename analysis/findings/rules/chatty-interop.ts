import { hostOf } from '../../../recording/hosts.ts';
import { fullNameOf, nameOf, type Component } from '../../../recording/model.ts';
import { countOf, type Interaction, type PlacedSpan } from '../../interactions/interaction.ts';
import { coveredMs } from '../../interactions/periods.ts';
import { callerText } from '../../text/trigger-text.ts';
import { plural } from '../../text/words.ts';
import { callerKey, groupedBy, meanPause } from '../evidence/calls.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';

const CALLS = { hint: 100, warning: 200 };
/** Calls with longer pauses between them drive an animation, or report progress. */
const LONGEST_PAUSE_MS = 10;

const FIX =
  'Gather what they need, and make one call with a list. For events, one listener on a common parent can serve all the elements.';

/** With nothing added: the one type that has an `OnAfterRender`, and rendered as often as there were calls. */
function likelyCallers({ batches }: Interaction, count: number): Component[] {
  const rendered = batches.flatMap(({ renders }) =>
    renders.flatMap(({ component }) => (component.info.afterRender ? component : [])),
  );
  const fitting = groupedBy(rendered, fullNameOf).filter(
    (group) => group.length === count || new Set(group).size === count,
  );
  return fitting.length === 1 ? (fitting[0] ?? []) : [];
}

function sightingOf(calls: [PlacedSpan, ...PlacedSpan[]], interaction: Interaction): Sighting[] {
  const [{ name, owner, start }] = calls;
  const count = countOf(calls);
  if (count < CALLS.hint || meanPause(calls) > LONGEST_PAUSE_MS) return [];
  const known = calls.flatMap((call) => call.component ?? []);
  const callers = new Set(known.length ? known : likelyCallers(interaction, count));
  const batch = interaction.batches.findLast(({ time }) => time <= start) ?? interaction.batches[0];
  const [caller] = callers;
  const component = caller ?? batch?.renders[0]?.component;
  if (!component) return [];
  const who = callers.size > 1 ? plural(callers.size, `${nameOf(component)} component`) : nameOf(component);
  return [
    {
      subject: name,
      severity: count >= CALLS.warning ? 'warning' : 'hint',
      component,
      isUnplaced: !caller,
      source: owner?.caller?.source,
      batch,
      message: sentences(
        `One interaction called the JavaScript function ${name} ${plural(count, 'time')}.`,
        owner?.caller && `The calls are from ${who}, in ${callerText(owner.caller)}.`,
        !owner?.caller &&
          caller &&
          `${who} rendered just before, and ${callers.size > 1 ? 'have' : 'has'} an OnAfterRender.`,
        hostOf(calls[0]).isRemote
          ? 'Each is a message to the browser, and another back.'
          : 'Each is turned into JSON and back.',
      ),
      fix: FIX,
      fixFromOutside: (tag) =>
        `Each <${tag}> makes its own calls. Show fewer of them at once, with paging or Virtualize.`,
      cost: { ms: coveredMs(calls) },
    },
  ];
}

export const chattyInterop: Rule = {
  id: 'chatty-interop',
  title: 'Many small calls of JavaScript',
  needs: [],
  watch: () => ({
    interaction(interaction) {
      const calls = interaction.spans.filter(({ kind, isToDotnet, name }) => kind === 'interop' && !isToDotnet && name);
      if (calls.length < CALLS.hint) return [];
      const groups = groupedBy(calls, (call) => `${call.name} ${callerKey(call)}`);
      return groups.flatMap((group) => sightingOf(group, interaction));
    },
  }),
};
