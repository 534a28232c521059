import { nameOf, componentById, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { causesOf } from '../../causes/causes.ts';
import { authorOfTag, type Authorship } from '../../components/authors.ts';
import { isFramework } from '../../components/framework.ts';
import { isPlain } from '../../components/parameters.ts';
import { areAlike } from '../../values/compare.ts';

/** Why something was destroyed and built again. */
export interface RebuildReason {
  tag: Authorship;
  /** Completes "because …". */
  text: string;
  fix: string;
  /** The author keeps the new value in a member, and so has replaced it deliberately. */
  isOnPurpose?: boolean;
}

export const ONE_PLACE = 'Write the tag once, outside the branches, and let only its attributes differ.';

function newModel(form: Component, batch: RecordedBatch, index: number): RebuildReason | undefined {
  const change = causesOf(batch)
    .causes[index]?.deliveries.flatMap(({ changes }) => changes)
    .find(
      ({ name, likeness, reason }) =>
        /^(Model|EditContext)$/.test(name) && (likeness === 'other' || reason === 'value'),
    );
  const value = change?.new;
  if (!value) return undefined;
  const tag = authorOfTag(form);
  const { fields = [], parameters = [] } = tag.component.values.at(batch.moment) ?? {};
  return {
    tag,
    text: `the ${change.name} of its EditForm is a new ${value.type}, and EditForm starts afresh for a new one`,
    fix: isPlain(value)
      ? `As ${change.name}, pass an object that holds the ${value.type} in a property, and bind to that property.`
      : `Make the ${value.type} once, keep it in a field, and pass that field as ${change.name}.`,
    isOnPurpose: [...fields, ...parameters].some((member) => areAlike(member.value, value)),
  };
}

function newSectionContent(outlet: Component, batch: RecordedBatch): RebuildReason | undefined {
  const isSection = (each: Component): boolean => isFramework(each) && nameOf(each) === 'SectionContent';
  if ([...batch.created, ...batch.disposed].some(isSection)) return undefined;
  const content = batch.created.find(({ info }) => info.parent === outlet.info.id);
  const section = componentById(batch, content?.info.logicalParent);
  return (
    section && {
      tag: authorOfTag(section),
      text: 'its section content captures a local variable. That makes it a new fragment, and a section starts afresh for a new one',
      fix: 'Inside the <SectionContent>, use fields and properties, and no local or loop variable.',
    }
  );
}

/** For the components of Blazor's own that rebuild their content. */
export function frameworkReason(batch: RecordedBatch, index: number): RebuildReason | undefined {
  const component = batch.renders[index]?.component;
  if (!component || !isFramework(component)) return undefined;
  if (nameOf(component) === 'EditForm') return newModel(component, batch, index);
  return nameOf(component) === 'SectionOutlet' ? newSectionContent(component, batch) : undefined;
}
