import type { VNode } from 'preact';
import './group-heading.css';

/** The content of a row that heads a group of rows. Give that row the class `is-section` or `is-subgroup`. */
export const GroupHeading = ({ title, count }: { title: string; count: number | undefined }): VNode => (
  <>
    <span class="group-title">{title}</span>
    {count !== undefined && <span class="count">{count}</span>}
  </>
);
