import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ActionButton } from './action-button.tsx';
import { copyText } from './clipboard.ts';

interface Props {
  /** What is copied. With `make`, it only tells one thing from the next. */
  text: string;
  /** For a text that takes time to work out. */
  make?: () => string;
  label?: string;
}

export function CopyButton({ text, make = () => text, label = 'Copy' }: Props): VNode {
  const [copied, setCopied] = useState<string>();
  return (
    <ActionButton
      label={copied === text ? 'Copied' : label}
      run={() => setCopied(copyText(make()) ? text : undefined)}
    />
  );
}
