import type { ComponentChildren, VNode } from 'preact';
import { authorOfTag } from '../../../../analysis/components/authors.ts';
import type { Target } from '../../../../analysis/components/live-places.ts';
import { responseTitle } from '../../../../analysis/text/response-text.ts';
import { duration, plural } from '../../../../analysis/text/words.ts';
import {
  componentById,
  distinctNameOf,
  parentOf,
  type Component,
  type RecordedResponse,
} from '../../../../recording/model.ts';
import { isPrerendered } from '../../../../recording/whole-page.ts';
import { Key } from '../../../parts/component-label.tsx';
import { BatchLink, ComponentLink } from '../../../parts/links.tsx';
import { SourceLink } from '../../../parts/source-link.tsx';
import { useStore } from '../../../state/store.ts';
import { ActionButton } from '../../../widgets/action-button.tsx';
import { IconButton } from '../../../widgets/icon-button.tsx';
import type { Sharing } from './use-copy-and-log.ts';

const Fact = ({ label, children }: { label: string; children?: ComponentChildren }): VNode => (
  <span>
    <span class="muted">{label}</span> {children}
  </span>
);

function AuthorFact({ component }: { component: Component }): VNode {
  const { component: author, certainty, source } = authorOfTag(component);
  if (certainty === 'guess') {
    const reason = component.info.type
      ? 'No one component’s compiled code fits the frames around this tag.'
      : 'This needs the .NET part.';
    return (
      <Fact label="Written in">
        <span class="value is-unknown" title={reason}>
          unknown
        </span>
      </Fact>
    );
  }
  return (
    <Fact label="Written in">
      {certainty === 'instance' ? (
        <ComponentLink component={author} />
      ) : (
        `one of the ${distinctNameOf(author)} components`
      )}{' '}
      {source && <SourceLink source={source} />}
    </Fact>
  );
}

const LifeFacts = ({ createdIn, disposedIn, gone }: Pick<Component, 'createdIn' | 'disposedIn' | 'gone'>): VNode => (
  <>
    {createdIn ? (
      <Fact label="Created in">
        <BatchLink number={createdIn} />
      </Fact>
    ) : (
      <Fact label="Created while not recording" />
    )}
    {disposedIn ? (
      <Fact label="Disposed in">
        <BatchLink number={disposedIn} />
      </Fact>
    ) : (
      gone !== undefined && <Fact label="Gone" />
    )}
  </>
);

function ResponseFacts({ component, response }: { component: Component; response: RecordedResponse }): VNode {
  const moment = useStore().moment.value;
  const time = response.pieces.at(moment)?.times.find((each) => each.component === component.info.id);
  return (
    <>
      <Fact label={isPrerendered(component) ? 'Prerendered for' : 'Rendered statically for'}>
        {responseTitle(response)}
      </Fact>
      {time && <Fact label="Time">{`${duration(time.ms)} in ${plural(time.renders, 'render')}`}</Fact>}
    </>
  );
}

export function InspectorHeader({
  component,
  onRefresh,
  onRender,
  sharing,
  target,
}: {
  component: Component;
  onRefresh?: () => void;
  onRender?: () => void;
  sharing: Sharing;
  /** The component, or the frame of it that is selected. */
  target: Target;
}): VNode {
  const { version, page, breakpoints, feed, hasApp } = useStore();
  void version.value;
  const { type, key, logicalParent, source } = component.info;
  const { response } = component.renderer;
  const isOnPage = hasApp.value && component.gone === undefined && !response;
  const { copy, log, outcome } = sharing;
  const parent = parentOf(component);
  const logical = componentById(component, logicalParent);
  return (
    <>
      <div class="bar is-title inspector-title gives-way">
        <h2 class="clip component-name" title={distinctNameOf(component)}>
          {distinctNameOf(component)}
        </h2>
        <Key value={key} />
        <span class="grow clip muted" title={type?.assembly && `In ${type.assembly}`}>
          {type && `#${component.id} · ${type.namespace}`}
        </span>
        {onRender && <ActionButton label="Force render" run={onRender} />}
        {isOnPage && feed.connection.elements && (
          <IconButton icon="elements" label="Show in the Elements panel" onClick={() => page.showInElements(target)} />
        )}
        {isOnPage && (
          <IconButton
            icon="pause"
            label="Break when it renders"
            pressed={breakpoints.has({ component })}
            onClick={() => breakpoints.toggle({ component })}
          />
        )}
        {log && <IconButton icon="log" label="Log it to the console" onClick={() => log()} />}
        <IconButton icon="copy" label="Copy it as JSON" onClick={() => copy()} />
        {onRefresh && <IconButton icon="refresh" label="Read the values again" onClick={onRefresh} />}
      </div>
      <div class="bar is-wrapping facts">
        {parent && <AuthorFact component={component} />}
        {parent ? (
          <Fact label="Parent">
            <ComponentLink component={parent} />
          </Fact>
        ) : (
          component.info.parent === null && <Fact label="Root component" />
        )}
        {logical && logical !== parent && (
          <Fact label="Logical parent">
            <ComponentLink component={logical} />
          </Fact>
        )}
        {source && (
          <Fact label="Source">
            <SourceLink source={source} isWholeFile />
          </Fact>
        )}
        {response ? <ResponseFacts component={component} response={response} /> : <LifeFacts {...component} />}
        <span class="muted outcome" aria-live="polite">
          {outcome}
        </span>
      </div>
    </>
  );
}
