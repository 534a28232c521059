import { authorOfTag } from '../../analysis/components/authors.ts';
import type { MyRow } from '../../analysis/components/my-tree.ts';
import type { Ownership } from '../../analysis/components/ownership.ts';
import { parametersOf, type Parameter } from '../../analysis/components/parameters.ts';
import { firstElement } from '../../analysis/text/frame-text.ts';
import { modeText } from '../../analysis/text/response-text.ts';
import { shorten } from '../../common/quote.ts';
import type { Cascade } from '../../protocol/components.ts';
import type { Member } from '../../protocol/values.ts';
import type { Moment } from '../../recording/history.ts';
import { distinctNameOf, parentOf, componentById, type Component } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { ancestorsOf, treeAt } from '../../recording/tree.ts';
import { boundaryOf, isPrerendered, type WholePage } from '../../recording/whole-page.ts';
import { indent } from './terminal.ts';

const LONGEST_VALUE = 48;

/** `below` counts the rows that a limit on depth hides. */
export type Row = MyRow & { below?: number };

export function parametersAt(component: Component, moment: Moment): Parameter[] | undefined {
  const members = component.values.at(moment)?.parameters;
  return members && parametersOf(component, members, moment);
}

export const providerOf = (component: Component, { provider }: Cascade): string | null =>
  typeof provider === 'number' ? (componentById(component, provider)?.id ?? String(provider)) : provider;

const memberJson = ({ name, value }: Member): object =>
  value.kind === 'unknown' ? { name, unknown: value.text } : { name, value: value.text };

/** Undefined unless the very instance is known. */
function authorId(component: Component): string | null | undefined {
  if (component.info.parent === null) return null;
  const author = authorOfTag(component);
  return author.certainty === 'instance' ? author.component.id : undefined;
}

export function componentJson(
  { component, folded, below }: Row,
  moment: Moment,
  ownership: Ownership,
  page?: WholePage,
  callsOf?: (component: Component, parameter: Member) => number | undefined,
): object {
  const { type, key, logicalParent, source, mode } = component.info;
  const values = component.values.at(moment);
  return {
    id: component.id,
    type: type?.name,
    namespace: type?.namespace,
    key,
    source,
    tag: authorOfTag(component).source,
    author: authorId(component),
    own: type && ownership.isOwn(component),
    folded,
    below,
    mode,
    host: component.renderer.info.host,
    parent:
      (page ? [...ancestorsOf(component, page.above)].find((each) => !boundaryOf(each)) : parentOf(component))?.id ??
      null,
    prerendered: isPrerendered(component) || undefined,
    logicalParent: logicalParent === undefined ? undefined : (componentById(component, logicalParent)?.id ?? null),
    renders: component.outputs.at(moment)?.renders ?? 0,
    parameters: parametersAt(component, moment)?.map((parameter) => ({
      ...memberJson(parameter),
      supplied: parameter.supplied,
      calls: callsOf?.(component, parameter),
    })),
    cascades: values?.cascades?.map((cascade) => ({
      property: cascade.property,
      provider: providerOf(component, cascade),
      ...memberJson({ name: '', value: cascade.value }),
      name: cascade.name,
      fixed: cascade.fixed,
    })),
    fields: values?.fields?.map(memberJson),
  };
}

function componentLine(component: Component, moment: Moment): string {
  const { key, type, mode } = component.info;
  const show = ({ value }: Pick<Member, 'value'>): string =>
    value.kind === 'unknown' ? '?' : shorten(value.text, LONGEST_VALUE);
  const parameters = (parametersAt(component, moment) ?? [])
    .filter(({ supplied, name }) => supplied !== false && name !== 'ChildContent')
    .map((parameter) => `${parameter.name}=${show(parameter)}`);
  const cascades = (component.values.at(moment)?.cascades ?? []).flatMap((cascade) => {
    const provider = providerOf(component, cascade);
    return provider === null
      ? []
      : `${cascade.property}=${show(cascade)} ← ${provider === 'root' ? provider : `#${provider}`}`;
  });
  const name = type
    ? `${distinctNameOf(component)} #${component.id}`
    : `#${component.id} ${firstElement(component.outputs.at(moment)?.content ?? []) ?? ''}`.trimEnd();
  const staticMode = component.renderer.response && modeText(component);
  return [
    name,
    ...(mode && !component.renderer.response ? [`@rendermode ${mode}`] : []),
    ...(staticMode ? [`(${staticMode})`] : []),
    ...(key ? [`@key=${key}`] : []),
    ...parameters,
    ...cascades,
  ].join('  ');
}

export function rowLine({ component, depth, folded, below }: Row, moment: Moment): string {
  const counts = [folded && `+${folded} inside`, below && `${below} below`].filter(Boolean).join(', ');
  return indent(depth) + componentLine(component, moment) + (counts && `  (${counts})`);
}

export const treeLines = (recording: Recording, moment: Moment): string[] =>
  treeAt(recording, moment).map((row) => rowLine(row, moment));
