import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { copyText } from './clipboard.ts';
import { ActionButton } from './empty.tsx';

export function CopyButton({ text }: { text: string }): VNode {
  const [copied, setCopied] = useState<string>();
  return (
    <ActionButton
      label={copied === text ? 'Copied' : 'Copy'}
      run={() => setCopied(copyText(text) ? text : undefined)}
    />
  );
}

/** A shell command with a button that copies it. */
export const Command = ({ text }: { text: string }): VNode => (
  <>
    <code class="mono command">{text}</code>
    <CopyButton text={text} />
  </>
);
