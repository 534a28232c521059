import type { VNode } from 'preact';
import { tokensOf } from '../../../analysis/diff/tokens.ts';
import type { FragmentUse } from '../../../analysis/frames/fragments.ts';
import { componentTag, frameText, quoted, sequenceText } from '../../../analysis/text/frame-text.ts';
import { printable } from '../../../common/quote.ts';
import type { AttributeFrame, Frame } from '../../../protocol/frames.ts';
import { componentById, nameOf, type Component } from '../../../recording/model.ts';
import { Key } from '../component-label.tsx';
import { ComponentLink } from '../links.tsx';
import { Value } from '../value.tsx';
import './frame-line.css';

const LONGEST = 300;
/** With more classes or declarations than this, only those that differ are written out. */
const MOST_TOKENS = 3;

interface Props {
  frame: Frame;
  depth: number;
  holder: Component;
  /** In a diff, the frame that it was paired with, and which side this one is. */
  other?: Frame;
  side?: 'old' | 'new';
  /** What filled a region. */
  fragment?: FragmentUse;
}

function AttributeText({
  frame: { name, text = '' },
  other,
  side,
}: Pick<Props, 'other' | 'side'> & { frame: AttributeFrame }): VNode {
  const tokens =
    other?.type === 'Attribute' && other.text !== text ? tokensOf(name, text, other.text ?? '') : undefined;
  if (!tokens) return <span class="value is-string">{quoted(text, LONGEST)}</span>;
  const Changed = side === 'old' ? 'del' : 'ins';
  const shown = tokens.filter(
    ({ isAlone }, at) => isAlone || tokens.length <= MOST_TOKENS || tokens[at - 1]?.isAlone !== false,
  );
  return (
    <span class="value is-string" title={text}>
      &quot;
      {shown.map((token, at) => (
        <>
          {at > 0 && (name === 'style' ? '; ' : ' ')}
          {token.isAlone ? (
            <Changed class="token">{printable(token.text)}</Changed>
          ) : tokens.length > MOST_TOKENS ? (
            '…'
          ) : (
            printable(token.text)
          )}
        </>
      ))}
      &quot;
    </span>
  );
}

function FrameBody({ frame, holder, other, side, fragment }: Props): VNode {
  if (frame.type === 'Component') {
    const component = componentById(holder, frame.component);
    const tag = <span class="mono component-name">{componentTag(frame)}</span>;
    return component ? (
      <ComponentLink component={component} inRow>
        {tag}
      </ComponentLink>
    ) : (
      tag
    );
  }
  if (frame.type !== 'Attribute')
    return (
      <>
        <span class={`mono frame-${frame.type}`}>{frameText(frame, LONGEST)}</span>
        {fragment && (
          <span class="aside">{` ${fragment.name}${fragment.inferred ? '?' : ''} by ${fragment.writer ? nameOf(fragment.writer) : fragment.value.text}`}</span>
        )}
      </>
    );
  const { name, text, value, handler } = frame;
  return (
    <>
      <span class="mono frame-Attribute">{name}</span>
      <span class="mono muted">=</span>
      {text !== undefined && <AttributeText frame={frame} other={other} side={side} />}
      {side && handler && <span class="aside">#{handler} </span>}
      {value && (
        <Value value={side && value.kind === 'delegate' ? { ...value, component: undefined } : value} holder={holder} />
      )}
      {!side && handler && (
        <span class="aside">
          {value && ','} handler {handler}
        </span>
      )}
      {text === undefined && !value && !handler && <span class="value is-unknown">unknown</span>}
    </>
  );
}

/** One frame: its sequence number, what it is, its key and the length of its subtree. */
export function FrameLine(props: Props): VNode {
  const { frame, depth, side } = props;
  return (
    <>
      <span class="mono sequence" title={`Sequence number ${frame.sequence ?? 'unknown'}`}>
        {sequenceText(frame)}
      </span>{' '}
      <span class="grow frame-body" style={{ '--nesting': depth }} title={side && frameText(frame, LONGEST)}>
        <FrameBody {...props} /> {'key' in frame && <Key value={frame.key} />}
      </span>
      <span
        class="count frame-kind"
        title={'length' in frame ? `${frame.length} frames in its subtree, itself included` : undefined}
      >
        {!side && frame.type.replace(/^(Element|Component)(?=.)/, '').replace('Reference', '')}
        {'length' in frame && `${side ? '' : ' · '}${frame.length}`}
      </span>
    </>
  );
}
