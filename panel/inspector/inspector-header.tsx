import type { ComponentChildren, VNode } from 'preact';
import { placeText } from '../../analysis/triggers.ts';
import { nameOf, parentOf, relative, type Component } from '../../recording/model.ts';
import { useStore } from '../state/store.ts';
import { ActionButton } from '../widgets/empty.tsx';
import { IconButton } from '../widgets/icon.tsx';
import { BatchLink, ComponentLink } from '../widgets/links.tsx';
import { Key } from '../widgets/value.tsx';

const Fact = ({ label, children }: { label: string; children?: ComponentChildren }): VNode => (
  <span>
    <span class="muted">{label}</span> {children}
  </span>
);

export function InspectorHeader({
  component,
  onRefresh,
  onRender,
}: {
  component: Component;
  onRefresh?: () => void;
  onRender?: () => void;
}): VNode {
  void useStore().version.value;
  const { type, key, logicalParent, source } = component.info;
  const { createdIn, disposedIn, gone } = component;
  const parent = parentOf(component);
  const logical = relative(component, logicalParent);
  return (
    <>
      <div class="bar is-title inspector-title">
        <h2 class="clip component-name">{nameOf(component)}</h2>
        <Key value={key} />
        <span class="grow clip muted" title={type?.assembly && `In ${type.assembly}`}>
          {type && `#${component.id} · ${type.namespace}`}
        </span>
        {onRender && <ActionButton label="Force render" run={onRender} />}
        {onRefresh && <IconButton icon="refresh" label="Read the values again" onClick={onRefresh} />}
      </div>
      <div class="bar is-wrapping facts">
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
            <span title={source.file}>{placeText(source)}</span>
          </Fact>
        )}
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
      </div>
    </>
  );
}
