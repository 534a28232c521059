import { useState } from 'preact/hooks';
import type { ValuePath } from '../../../../protocol/channel.ts';
import type { ComponentValues } from '../../../../protocol/components.ts';
import type { Preview } from '../../../../protocol/values.ts';
import { nameOf, type Component } from '../../../../recording/model.ts';
import { useStore } from '../../../state/store.ts';
import { copyText } from '../../../widgets/clipboard.ts';
import { JsonReader } from './json-reader.ts';

/** One value of the component. Without it, the whole component is meant. */
interface Shared {
  path: ValuePath;
  name: string;
  value: Preview;
}

export interface Sharing {
  copy: (what?: Shared) => void;
  /** Absent when there is no page to log in. */
  log?: (what?: Shared) => void;
  /** What the last of them did. */
  outcome?: string;
}

export function useSharing(component: Component, values: ComponentValues | undefined, isLive: boolean): Sharing {
  const { feed, page, hasApp } = useStore();
  const [outcome, setOutcome] = useState<string>();
  function read(what: Shared | undefined): Promise<unknown> {
    const reader = new JsonReader(
      isLive ? (path, start) => feed.ask(component, { kind: 'inspect', path, start }) : undefined,
    );
    return what ? reader.value(what.path, what.value) : reader.component(component, values);
  }
  const label = (what: Shared | undefined): string => (what ? `${nameOf(component)} ${what.name}` : nameOf(component));
  return {
    outcome,
    copy: (what) =>
      void read(what).then((json) =>
        setOutcome(
          copyText(JSON.stringify(json, null, 2))
            ? `Copied ${label(what)} as JSON.`
            : 'The browser refused to copy. Try again.',
        ),
      ),
    log: !hasApp.value
      ? undefined
      : (what) =>
          void read(what).then((json) => {
            page.log(component, label(what), json, !what);
            setOutcome(`Logged ${label(what)} to the page’s console.`);
          }),
  };
}
