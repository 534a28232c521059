import type { VNode } from 'preact';
import { contentsOf, type Action } from '../../../analysis/actions/action.ts';
import type { Interaction } from '../../../analysis/interactions/interaction.ts';
import { useStore, type Store } from '../../state/store.ts';
import { Empty } from '../../widgets/empty.tsx';
import { Split } from '../../widgets/split.tsx';
import { Link } from '../../parts/links.tsx';
import type { View } from '../view.ts';
import { ActionList } from './action-list.tsx';
import { Details } from './details.tsx';
import './interactions.css';

interface Shown {
  action: Action;
  interaction?: Interaction;
}

/** A pick holds for as long as the panel stays at a moment of its own. */
function holdsPick(
  { batches, responses }: Pick<Interaction, 'batches' | 'responses'>,
  { batch, isLive, moment }: Store,
): boolean {
  const isAtResponse = responses.some(
    ({ renderer, moment: last }) => renderer.born <= moment.value && moment.value <= last,
  );
  return isLive.value || !batches.length || isAtResponse || batches.some((each) => each === batch.value);
}

/** What the user picked, or else the action of the shown batch. When live, a timer does not take the user's last away. */
function whatToShow(store: Store): Shown | undefined {
  const { actions, interactions, pickedInteraction, pickedAction, batch, isLive } = store;
  const interaction = pickedInteraction.value && interactions.latestFormOf(pickedInteraction.value);
  const around = interaction && actions.ofInteraction(interaction);
  if (around && holdsPick(interaction, store)) return { action: around, interaction };
  const picked = actions.ofMark(pickedAction.value);
  if (picked && holdsPick(contentsOf(picked), store)) return { action: picked };
  const action =
    (isLive.value ? undefined : actions.ofBatch(batch.value)) ??
    (actions.shown.findLast(({ mark }) => mark.sort !== 'series') ?? actions.shown.at(-1) ?? actions.quiet.at(-1))
      ?.action;
  return action && { action };
}

function NoAction(): VNode {
  const store = useStore();
  const tree = <Link onClick={() => store.showTree()}>the components</Link>;
  if (!store.hasApp.value)
    return <Empty title="No actions">The file holds only {tree}, as they were when it was saved.</Empty>;
  return (
    <Empty title="No action yet" action={{ label: 'Reload page', run: () => store.feed.reloadPage() }}>
      Use the app, and each click appears here with all that it led to. Reload to see the page’s load, or look at {tree}
      .
    </Empty>
  );
}

function InteractionsView(): VNode {
  const shown = whatToShow(useStore());
  if (!shown) return <NoAction />;
  return (
    <Split label="the interactions" share={[32, 28]} stackBelow={760}>
      <ActionList {...shown} />
      <Details {...shown} />
    </Split>
  );
}

export const interactionsView: View = { id: 'interactions', label: 'Actions', Component: InteractionsView };
