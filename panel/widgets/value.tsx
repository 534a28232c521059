import type { VNode } from 'preact';
import type { Preview } from '../../protocol/values.ts';
import { relative, type Renderer } from '../../recording/model.ts';
import { ComponentLink } from './links.tsx';

/** A value inside a row, with a link to the component that it is, or that wrote it. */
export function Value({ value, renderer }: { value: Preview; renderer: Renderer }): VNode {
  const component = relative({ renderer }, value.component);
  if (value.kind === 'unknown') return <span class="value is-unknown">unknown: {value.text}</span>;
  return (
    <>
      <span class={`value is-${value.kind}`} title={value.type}>
        {value.kind === 'component' && component ? <ComponentLink component={component} inRow /> : value.text}
      </span>
      {value.kind === 'delegate' && component && (
        <span class="aside">
          {' '}
          written by <ComponentLink component={component} inRow />
        </span>
      )}
      {value.cycle && <span class="aside"> ↺ cycle</span>}
    </>
  );
}

export const Key = ({ value }: { value: string | null | undefined }): VNode | null =>
  value ? (
    <span class="key" title={`@key ${value}`}>
      key <span class="mono">{value}</span>
    </span>
  ) : null;
