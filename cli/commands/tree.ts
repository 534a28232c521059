import { parametersOf, type Parameter } from '../../analysis/components/parameters.ts';
import { firstElement } from '../../analysis/text/frame-text.ts';
import { shorten } from '../../common/quote.ts';
import type { Cascade } from '../../protocol/components.ts';
import type { Member } from '../../protocol/values.ts';
import type { Moment } from '../../recording/history.ts';
import { nameOf, parentOf, componentById, type Component } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { treeAt } from '../../recording/tree.ts';
import { load, momentAfter } from '../files/load.ts';
import { indent, printJson, printLines } from '../output/terminal.ts';

const LONGEST_VALUE = 48;

function parametersAt(component: Component, moment: Moment): Parameter[] | undefined {
  const members = component.values.at(moment)?.parameters;
  return members && parametersOf(component, members, moment);
}

const providerOf = (component: Component, { provider }: Cascade): string | null =>
  typeof provider === 'number' ? (componentById(component, provider)?.id ?? String(provider)) : provider;

const memberJson = ({ name, value }: Member): object =>
  value.kind === 'unknown' ? { name, unknown: value.text } : { name, value: value.text };

function componentJson(component: Component, moment: Moment): object {
  const { type, key, logicalParent, source, mode } = component.info;
  const values = component.values.at(moment);
  return {
    id: component.id,
    type: type?.name,
    namespace: type?.namespace,
    key,
    source,
    mode,
    host: component.renderer.info.host,
    parent: parentOf(component)?.id ?? null,
    logicalParent: logicalParent === undefined ? undefined : (componentById(component, logicalParent)?.id ?? null),
    renders: component.outputs.at(moment)?.renders ?? 0,
    parameters: parametersAt(component, moment)?.map((parameter) => ({
      ...memberJson(parameter),
      supplied: parameter.supplied,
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
    ? `${nameOf(component)} #${component.id}`
    : `#${component.id} ${firstElement(component.outputs.at(moment)?.content ?? []) ?? ''}`.trimEnd();
  return [
    name,
    ...(mode ? [`@rendermode ${mode}`] : []),
    ...(key ? [`@key=${key}`] : []),
    ...parameters,
    ...cascades,
  ].join('  ');
}

export const treeLines = (recording: Recording, moment: Moment): string[] =>
  treeAt(recording, moment).map(({ component, depth }) => indent(depth) + componentLine(component, moment));

export async function tree(file: string, options: { at?: number; json?: boolean }): Promise<void> {
  const recording = await load(file);
  const moment = momentAfter(recording, options.at);
  if (options.json) printJson(treeAt(recording, moment).map(({ component }) => componentJson(component, moment)));
  else printLines(treeLines(recording, moment));
}
