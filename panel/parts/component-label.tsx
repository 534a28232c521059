import type { VNode } from 'preact';
import { firstWords } from '../../analysis/frames/first-words.ts';
import { firstElement } from '../../analysis/text/frame-text.ts';
import { shortTypeName } from '../../analysis/text/type-names.ts';
import { distinctNameOf, type Component, type Output } from '../../recording/model.ts';
import './component-label.css';

export const TypeName = ({ component, isMuted }: { component: Component; isMuted?: boolean }): VNode => (
  <span class={`clip ${isMuted ? 'muted' : 'component-name'}`} title={distinctNameOf(component)}>
    {shortTypeName(distinctNameOf(component))}
  </span>
);

export const Key = ({ value }: { value: string | null | undefined }): VNode | null =>
  value ? (
    <span class="key" title={`@key ${value}`}>
      key <span class="mono">{value}</span>
    </span>
  ) : null;

/** What tells a component from its siblings: its key, or else the first element or words that it shows. */
export function ComponentLabel({
  component,
  output,
}: {
  component: Component;
  output: Output | undefined;
}): VNode | null {
  if (component.info.key) return <Key value={component.info.key} />;
  const content = output?.content ?? [];
  const element = component.info.type ? undefined : firstElement(content);
  const words = element ?? firstWords(content);
  return words ? <span class="clip hint">{words}</span> : null;
}
