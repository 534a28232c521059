import type { VNode } from 'preact';
import { componentTag, frameText, quoted, sequenceText } from '../../analysis/frame-text.ts';
import type { Frame } from '../../protocol/frames.ts';
import { relative, type Component } from '../../recording/model.ts';
import { ComponentLink } from '../widgets/links.tsx';
import { Key, Value } from '../widgets/value.tsx';
import './frames.css';

const LONGEST = 300;

function FrameBody({ frame, holder }: { frame: Frame; holder: Component }): VNode {
  if (frame.type === 'Component') {
    const component = relative(holder, frame.component);
    const tag = <span class="mono component-name">{componentTag(frame)}</span>;
    return component ? (
      <ComponentLink component={component} inRow>
        {tag}
      </ComponentLink>
    ) : (
      tag
    );
  }
  if (frame.type !== 'Attribute') return <span class={`mono frame-${frame.type}`}>{frameText(frame, LONGEST)}</span>;
  const { name, text, value, handler } = frame;
  return (
    <>
      <span class="mono frame-Attribute">{name}</span>
      <span class="mono muted">=</span>
      {text !== undefined && <span class="value is-string">{quoted(text, LONGEST)}</span>}
      {value && <Value value={value} holder={holder} />}
      {handler && (
        <span class="aside">
          {value && ','} handler {handler}
        </span>
      )}
      {text === undefined && !value && !handler && <span class="value is-unknown">unknown</span>}
    </>
  );
}

/** One frame: its sequence number, what it is, its key and the length of its subtree. */
export function FrameLine({ frame, depth, holder }: { frame: Frame; depth: number; holder: Component }): VNode {
  return (
    <>
      <span class="mono sequence" title={`Sequence number ${frame.sequence ?? 'unknown'}`}>
        {sequenceText(frame)}
      </span>
      <span class="grow frame-body" style={{ '--nesting': depth }}>
        <FrameBody frame={frame} holder={holder} /> {'key' in frame && <Key value={frame.key} />}
      </span>
      <span
        class="count frame-kind"
        title={'length' in frame ? `${frame.length} frames in its subtree, itself included` : undefined}
      >
        {frame.type.replace(/^(Element|Component)(?=.)/, '').replace('Reference', '')}
        {'length' in frame && ` · ${frame.length}`}
      </span>
    </>
  );
}
