import type { ComponentChildren } from 'preact';
import type { Moment } from '../../../../recording/history.ts';
import type { Component } from '../../../../recording/model.ts';
import { GroupHeading } from '../../../parts/group-heading.tsx';
import type { Row } from '../../../widgets/row-list.tsx';
import type { LiveValues } from './live-values.ts';
import type { Sharing } from './use-copy-and-log.ts';

/** The inspector is one virtual tree, in which a section is a row and its content the rows under it. */
export interface InspectorRow extends Row {
  view: () => ComponentChildren;
  toggle?: () => void;
  /** Begins to edit its value. */
  edit?: () => void;
  /** The index of the frame that it shows. */
  frame?: number;
  /** By the key that does each. */
  actions?: Record<string, (() => void) | undefined>;
}

export interface Context {
  component: Component;
  moment: Moment;
  /** Absent when the values are those of a past moment, whose insides the app no longer has. */
  live?: LiveValues;
  sharing: Sharing;
  /** Present when the page can be paused on a parameter's change. */
  breakOn?: { has: (parameter: string) => boolean; toggle: (parameter: string) => void };
  /** The groups that the user has opened or closed. */
  toggled: ReadonlySet<string>;
  toggle: (key: string) => void;
  /** Present when values can be changed: the key of the row that is being edited, and how to set it. */
  editing?: { key: string | undefined; set: (key: string | undefined) => void };
}

export const noteRow = (key: string, depth: number, text: ComponentChildren): InspectorRow => ({
  key,
  depth,
  view: () => <span class="grow wrap muted">{text}</span>,
});

interface Group {
  title: string;
  count?: number;
  depth?: number;
  startsClosed?: boolean;
}

export function group(
  context: Context,
  { title, count, depth = 0, startsClosed = false }: Group,
  content: () => InspectorRow[],
): InspectorRow[] {
  const isOpen = context.toggled.has(title) === startsClosed;
  const heading: InspectorRow = {
    key: title,
    depth,
    isOpen,
    class: depth ? 'is-subgroup' : 'is-section',
    toggle: () => context.toggle(title),
    view: () => <GroupHeading title={title} count={count} />,
  };
  return [heading].concat(isOpen ? content() : []);
}
