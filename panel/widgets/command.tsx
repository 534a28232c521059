import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { ActionButton } from './empty.tsx';

/** A shell command with a button that copies it. */
export function Command({ text }: { text: string }): VNode {
  const code = useRef<HTMLElement>(null);
  const [isCopied, setCopied] = useState(false);

  // DevTools denies its panels the Clipboard API. If this fails too, the text is at least selected.
  function copy(): void {
    if (code.current) getSelection()?.selectAllChildren(code.current);
    setCopied(document.execCommand('copy'));
  }

  return (
    <>
      <code ref={code} class="mono command">
        {text}
      </code>
      <ActionButton label={isCopied ? 'Copied' : 'Copy'} run={copy} />
    </>
  );
}
