import type { VNode } from 'preact';
import { useStore } from '../state/store.ts';
import { ActionButton } from '../widgets/action-button.tsx';
import { Command } from '../widgets/command.tsx';
import { noticesOf } from './notice-list.tsx';

export function Notices(): VNode {
  const notices = [...noticesOf(useStore())];
  return (
    <div class="notices">
      {notices.map(({ level, text, detail, action, command, more }, index) => (
        <div key={index} class={`notice is-${level}`} role={level === 'error' ? 'alert' : 'status'}>
          <span class="grow wrap" title={detail}>
            {text}
            {more} {command && <Command text={command} />}
          </span>
          {action && <ActionButton {...action} />}
        </div>
      ))}
    </div>
  );
}
