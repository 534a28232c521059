import type { VNode } from 'preact';
import type { Interaction } from '../../../analysis/interactions/interaction.ts';
import { useStore, type Store } from '../../state/store.ts';
import { Empty } from '../../widgets/empty.tsx';
import { Split } from '../../widgets/split.tsx';
import { Link } from '../../parts/links.tsx';
import type { View } from '../view.ts';
import { InteractionDetail } from './interaction-detail.tsx';
import { InteractionList } from './interaction-list.tsx';
import './interactions.css';

/** The one that the user picked, or else that of the shown batch. When live, a timer does not take the user's last away. */
function interactionToShow({ interactions, pickedInteraction, batch, isLive, moment }: Store): Interaction | undefined {
  const { all } = interactions;
  const ofShown = interactions.ofBatch(batch.value);
  const picked = pickedInteraction.value && interactions.latestFormOf(pickedInteraction.value);
  const isAtResponse = picked?.responses.some(
    ({ renderer, moment: last }) => renderer.born <= moment.value && moment.value <= last,
  );
  if (picked && (picked === ofShown || !picked.batches.length || isAtResponse || isLive.value)) return picked;
  if (!isLive.value && ofShown) return ofShown;
  return (
    all.findLast(
      ({ kind, batches, responses }) =>
        kind !== 'background' && kind !== 'interop' && batches.length + responses.length,
    ) ?? all.at(-1)
  );
}

function NoInteraction(): VNode {
  const store = useStore();
  const tree = <Link onClick={() => store.showTree()}>the components</Link>;
  if (!store.hasApp.value)
    return <Empty title="No interactions">The file holds only {tree}, as they were when it was saved.</Empty>;
  return (
    <Empty title="No interaction yet" action={{ label: 'Reload page', run: () => store.feed.reloadPage() }}>
      Use the app, and each click appears here with all that it led to. Reload to see the page’s load, or look at {tree}
      .
    </Empty>
  );
}

function InteractionsView(): VNode {
  const shown = interactionToShow(useStore());
  if (!shown) return <NoInteraction />;
  return (
    <Split label="the interactions" share={[27, 28]} stackBelow={760}>
      <InteractionList shown={shown} />
      <InteractionDetail interaction={shown} />
    </Split>
  );
}

export const interactionsView: View = { id: 'interactions', label: 'Interactions', Component: InteractionsView };
