import type { VNode } from 'preact';
import { useStore } from '../state/store.ts';
import { IconButton } from '../widgets/icon-button.tsx';

/** The toolbar's buttons that act on the running page. */
export function PageTools(): VNode {
  const { feed, page, highlighter, breakpoints, recording } = useStore();
  const isPaused = feed.isPaused.value;
  const hasBlazor = [...recording.pages.values()].some(({ state }) => state !== 'none');
  return (
    <>
      <IconButton
        icon="pick"
        label="Pick an element on the page"
        shortcut="p"
        pressed={page.isPicking.value}
        disabled={isPaused || !hasBlazor}
        onClick={() => page.setPicking(!page.isPicking.value)}
      />
      <IconButton
        icon="highlight"
        label="Highlight updates"
        pressed={highlighter.isOn.value}
        onClick={() => highlighter.toggle()}
      />
      {[...recording.pages.values()].some(({ staticState }) => staticState) && (
        <IconButton
          icon="modes"
          label="Colour the page by render mode"
          pressed={page.showsModes.value}
          disabled={isPaused}
          onClick={() => page.toggleModes()}
        />
      )}
      <IconButton
        icon="pause"
        label="Break before any batch"
        pressed={breakpoints.has({})}
        onClick={() => breakpoints.toggle({})}
      />
      <IconButton
        icon={isPaused ? 'record' : 'recording'}
        label={isPaused ? 'Resume recording' : 'Pause recording'}
        onClick={() => feed.setPaused(!isPaused)}
      />
    </>
  );
}
