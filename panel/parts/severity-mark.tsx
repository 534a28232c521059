import type { VNode } from 'preact';
import type { Severity } from '../../analysis/findings/rule.ts';
import { Icon } from '../widgets/icon.tsx';
import './severity-mark.css';

export const SeverityMark = ({ severity }: { severity: Severity }): VNode => (
  <span class={`severity is-${severity}`} role="img" aria-label={severity} title={severity}>
    <Icon name={severity} />
  </span>
);
