import type { ComponentChildren } from 'preact';
import { isEdited } from '../../../../analysis/components/edited-values.ts';
import type { ValuePath } from '../../../../protocol/channel.ts';
import type { Preview } from '../../../../protocol/values.ts';
import type { Moment } from '../../../../recording/history.ts';
import type { Component } from '../../../../recording/model.ts';
import { GroupHeading } from '../../../parts/group-heading.tsx';
import { Link } from '../../../parts/links.tsx';
import { Value } from '../../../parts/value.tsx';
import { IconButton } from '../../../widgets/icon-button.tsx';
import type { Row } from '../../../widgets/row-list.tsx';
import { keyOf, type LiveValues } from './live-values.ts';
import type { Sharing } from './use-copy-and-log.ts';
import { isSimple, ValueEditor } from './value-editor.tsx';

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

interface ValueRow {
  path: ValuePath;
  name: string;
  value: Preview;
  depth?: number;
  /** Follows the value. */
  remark?: ComponentChildren;
}

/** A value's row, then those of whatever is opened inside it. */
export function valueRows(
  { component, moment, live, editing, sharing, breakOn }: Context,
  root: ValueRow,
): InspectorRow[] {
  const rows: InspectorRow[] = [];
  const stack: (ValueRow | InspectorRow)[] = [root];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if ('key' in next) {
      rows.push(next);
      continue;
    }
    const { path, name, value, remark, depth = 1 } = next;
    const key = keyOf(path);
    const canOpen = live && value.expandable;
    const opened = canOpen ? live.opened.value.get(key) : undefined;
    const isOwn = path.length === 2;
    const edit = editing && isOwn && isSimple(value) ? () => editing.set(key) : undefined;
    const { copy, log } = sharing;
    const canBreak = isOwn && path[0] === 'parameters' ? breakOn : undefined;
    const actions = {
      c: () => copy({ path, name, value }),
      g: log && (() => log({ path, name, value })),
      b: canBreak && (() => canBreak.toggle(name)),
    };
    rows.push({
      key,
      edit,
      actions,
      depth,
      isOpen: canOpen && !!opened,
      toggle: () => live?.toggle(path),
      view: () => (
        <>
          <span class="grow wrap">
            <span class="mono member-name">{name}</span>
            <span class="mono muted">: </span>
            {live && editing?.key === key ? (
              <ValueEditor
                name={name}
                value={value}
                onSubmit={(text) => live.change({ kind: 'set', path, text })}
                onClose={() => editing.set(undefined)}
              />
            ) : (
              <>
                <Value value={value} holder={component} />
                <span class="row-actions">
                  {edit && <IconButton icon="edit" label={`Change ${name}`} inRow onClick={edit} />}
                  <IconButton icon="copy" label={`Copy ${name} as JSON`} shortcut="c" inRow onClick={actions.c} />
                  {actions.g && (
                    <IconButton
                      icon="log"
                      label={`Log ${name} to the console`}
                      shortcut="g"
                      inRow
                      onClick={actions.g}
                    />
                  )}
                  {actions.b && (
                    <IconButton
                      icon="pause"
                      label={`Break when ${name} changes`}
                      shortcut="b"
                      pressed={canBreak?.has(name)}
                      inRow
                      onClick={actions.b}
                    />
                  )}
                </span>
              </>
            )}
            {isOwn && isEdited(component, path[0], path[1], moment) && (
              <span class="badge is-changed is-edited">changed in the panel</span>
            )}
            {remark}
          </span>
          {value.type && !value.text.startsWith(value.type) && (
            <span class="clip member-type" title={value.type}>
              {value.type}
            </span>
          )}
        </>
      ),
    });
    if (!opened) continue;

    const { members = [], total, error } = opened;
    const note = (text: ComponentChildren): number => stack.push(noteRow(`${key} note`, depth + 1, text));
    if (error) note(`Cannot be read: ${error}.`);
    else if (total === undefined) note('Reading…');
    else if (total > members.length) {
      note(
        <Link inRow onClick={() => live?.showMore(opened)}>
          Show more ({(total - members.length).toLocaleString('en-US')} left)
        </Link>,
      );
    }
    const children = members.map((member, index): ValueRow => ({
      ...member,
      path: [...path, index],
      depth: depth + 1,
    }));
    stack.push(...children.reverse());
  }
  return rows;
}
