import type { VNode } from 'preact';
import { CopyButton } from './copy-button.tsx';
import './command.css';

/** A shell command with a button that copies it. */
export const Command = ({ text }: { text: string }): VNode => (
  <>
    <code class="mono command">{text}</code>
    <CopyButton text={text} />
  </>
);
