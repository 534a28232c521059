import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ActionButton } from './action-button.tsx';
import { copyText } from './clipboard.ts';

export function CopyButton({ text }: { text: string }): VNode {
  const [copied, setCopied] = useState<string>();
  return (
    <ActionButton
      label={copied === text ? 'Copied' : 'Copy'}
      run={() => setCopied(copyText(text) ? text : undefined)}
    />
  );
}
