import type { Member } from '../../protocol/values.ts';
import { componentById, nameOf, valueAt, type Component, type RecordedResponse } from '../../recording/model.ts';
import { authorOf, creatorOf } from '../components/authors.ts';
import { isFramework } from '../components/framework.ts';
import { formName } from './static-html.ts';

/** The component that wrote the form which a post was for. A form that its own handler takes off the page is not found. */
export function formTaking({ info, renderer, moment }: RecordedResponse): Component | undefined {
  for (const holder of renderer.components.values()) {
    const output = holder.outputs.at(moment);
    const index = output?.frames?.findIndex(
      (frame) => frame.type === 'NamedEvent' && formName(holder, frame.name ?? '') === info.form?.name,
    );
    if (!output || index === undefined || index < 0) continue;
    if (isFramework(holder)) return creatorOf(holder);
    const form = output.frames?.findLastIndex((frame, at) => at < index && frame.type === 'Element') ?? 0;
    return authorOf(holder, output, form).component;
  }
  return undefined;
}

/** As they were when the response ended, so the page's own code may have changed them. */
export function boundIn(response: RecordedResponse): Member[] {
  return (response.info.form?.bound ?? []).flatMap(({ component: id, property }) => {
    const component = componentById(response, id);
    const value = component && valueAt(component, 'fields', property, response.moment);
    return value ? { name: `${nameOf(component)}.${property}`, value } : [];
  });
}
