import { memoised } from '../../common/cached.ts';
import type { Cascade, ComponentValues, Provision } from '../../protocol/components.ts';
import type { Member, Method, Preview } from '../../protocol/values.ts';
import { byFields, each, KEEP } from './field-table.ts';
import type { Rewriter } from './rewriter.ts';

type Names = Parameters<Rewriter['value']>[1];

export const method = byFields<Method>({ form: KEEP, type: KEEP, member: KEEP, local: KEEP, id: KEEP });

/** `text` has been through the rewriter by the time that this table sees it. */
const previewRewriter = memoised((to: Rewriter) =>
  byFields<Preview>({
    kind: KEEP,
    text: KEEP,
    type: KEEP,
    expandable: KEEP,
    cycle: KEEP,
    component: KEEP,
    method,
    captures: (text) => to.value({ kind: 'object', text }, []).text,
    field: KEEP,
    modelTypes: KEEP,
    fingerprint: KEEP,
    original: byFields({ kind: KEEP, id: KEEP }),
  }),
);

export const rewriteValue = (to: Rewriter, value: Preview, names: Names): Preview =>
  previewRewriter(to)(to.value(value, names));

/** The `Value` of a `CascadingValue` also goes by the name under which it is cascaded. */
export function namesAmong(siblings: readonly { name: string; value?: Preview }[], name: string): Names {
  if (name !== 'Value') return [name];
  return [name, siblings.find((sibling) => sibling.name === 'Name')?.value?.text];
}

export function membersRewriter(to: Rewriter): (list: Member[]) => Member[] {
  return (list) => {
    const member = byFields<Member>({
      name: KEEP,
      // A service is shown by its type alone.
      value: (value, { name, injected }) =>
        injected ? previewRewriter(to)(value) : rewriteValue(to, value, namesAmong(list, name)),
      injected: KEEP,
      catchAll: KEEP,
      state: each(
        byFields({ name: KEEP, value: (value, { name }) => rewriteValue(to, value, [name]), isOnPage: KEEP }),
      ),
      isOnPage: KEEP,
    });
    return list.map(member);
  };
}

export function valuesRewriter(to: Rewriter): (values: ComponentValues) => ComponentValues {
  const members = membersRewriter(to);
  const cascade = byFields<Cascade>({
    property: KEEP,
    name: KEEP,
    type: KEEP,
    provider: KEEP,
    source: KEEP,
    fixed: KEEP,
    value: (value, { property, name }) => rewriteValue(to, value, [property, name]),
  });
  const provides = byFields<Provision>({
    name: KEEP,
    type: KEEP,
    fixed: KEEP,
    value: (value, { name }) => rewriteValue(to, value, [name]),
  });
  return byFields({ id: KEEP, parameters: members, fields: members, cascades: each(cascade), provides });
}
