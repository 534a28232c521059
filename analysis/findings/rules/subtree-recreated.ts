import type { Moment } from '../../../recording/history.ts';
import { markupAt } from '../../../recording/markup.ts';
import { nameOf, componentById, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { childIds, childrenAt } from '../../../recording/tree.ts';
import { causesOf } from '../../causes/causes.ts';
import { authorOf, creatorOf } from '../../components/authors.ts';
import { suppliedIn } from '../../components/parameters.ts';
import { isFramework } from '../../components/wrappers.ts';
import { plural } from '../../text/words.ts';
import { replaces } from '../evidence/replaced-frames.ts';
import { Streaks } from '../evidence/streaks.ts';
import { fix, sentences, type Rule } from '../rule.ts';
import { tagOf } from '../wording.ts';

const SHORTEST_STREAK = 2;

interface Reason {
  author: Component;
  /** It must be the same each time. An item that moves between lists is another each time. */
  shows?: string;
  text: string;
  fix: string;
}

function withDescendants(tops: Component[], moment: Moment): Component[] {
  const all = [...tops];
  for (const each of all) for (const child of childrenAt(each, moment)) all.push(child);
  return all;
}

/** A model that the page keeps in a member was replaced on purpose. */
function newModel(form: Component, batch: RecordedBatch, index: number): Reason | undefined {
  const change = causesOf(batch)
    .causes[index]?.deliveries.flatMap(({ changes }) => changes)
    .find(({ name, likeness }) => /^(Model|EditContext)$/.test(name) && likeness === 'other');
  const author = creatorOf(form, batch.moment);
  const { fields = [], parameters = [] } = author.values.at(batch.moment) ?? {};
  const value = change?.new;
  if (!value || [...fields, ...parameters].some((member) => member.value.text === value.text)) return undefined;
  return {
    author,
    text: `its ${change.name} is a new ${value.type} each time, and EditForm starts afresh for a new one`,
    fix: fix(
      'Make the object once, and keep it in a field.',
      `private readonly ${value.type} model = new(…);`,
      `<EditForm ${change.name}="model">`,
    ),
  };
}

function newSectionContent(created: Component[], batch: RecordedBatch): Reason | undefined {
  if ([...batch.created, ...batch.disposed].some((each) => isFramework(each) && nameOf(each) === 'SectionContent'))
    return undefined;
  const values = created[0]?.values.at(batch.moment);
  const output = created[0] && componentById(batch, created[0].info.parent)?.outputs.at(batch.moment);
  const supplied =
    suppliedIn(output?.frames ?? [])
      .get(created[0]?.info.id ?? -1)
      ?.attributes.map(({ value }) => value) ?? values?.parameters?.map(({ value }) => value);
  const source = componentById(batch, created[0]?.info.logicalParent);
  const author =
    componentById(batch, supplied?.find((value) => value?.component !== undefined)?.component) ??
    (source && creatorOf(source, batch.moment));
  return (
    author && {
      author,
      text: sentences(
        'its section content captures a local variable, which makes it a new fragment each time,',
        'and a section starts afresh for a new one',
      ),
      fix: fix(
        'Use a field or property inside the section, and not a local or a loop variable.',
        '<SectionContent SectionName="…">@Field</SectionContent>',
      ),
    }
  );
}

export const subtreeRecreated: Rule = {
  id: 'subtree-recreated',
  title: 'A subtree is rebuilt on every render',
  needs: ['types', 'frames'],
  watch({ report }) {
    const streaks = new Streaks();
    return {
      batch({ batch, updates, explained }) {
        const { moment, number } = batch;
        for (const { render, index } of updates) {
          const { component, before, after } = render;
          if (explained.has(component) || !replaces(render)) continue;
          const children = (ids: number[]): Component[] => ids.flatMap((id) => componentById(batch, id) ?? []);
          const gone = children(childIds(before?.content ?? [])).filter(({ disposedIn }) => disposedIn === number);
          const come = children(childIds(after.content)).filter(({ createdIn }) => createdIn === number);
          const old = withDescendants(gone, moment - 1);
          const next = withDescendants(come, moment);
          const [first] = come;
          if (!first || old.map(nameOf).join() !== next.map(nameOf).join()) continue;

          const shown = (tops: Component[], at: Moment): string => tops.map((top) => markupAt(top, at)).join('');
          const kind = isFramework(component) ? nameOf(component) : '';
          const generic = (): Reason | undefined => {
            const markup = shown(come, moment);
            return !markup || markup !== shown(gone, moment - 1) || come.some(({ info }) => info.key)
              ? undefined
              : {
                  author: authorOf(component, after, suppliedIn(after.frames ?? []).get(first.info.id)?.index ?? -1),
                  shows: markup,
                  text: 'it comes from another place in the markup each time, and then shows exactly what it did before',
                  fix: fix(
                    'Write the tag once, outside the branches, and let only its parameters differ.',
                    `<${tagOf(first)} … />`,
                  ),
                };
          };
          let reason: Reason | undefined;
          if (kind === 'EditForm') reason = newModel(component, batch, index);
          else if (kind === 'SectionOutlet') reason = newSectionContent(come, batch);
          else reason = generic();
          if (!reason || streaks.extend(component, '', batch, before?.origin?.batch, reason.shows) < SHORTEST_STREAK)
            continue;
          const what = kind || nameOf(first);
          report({
            subject: `${nameOf(reason.author)} ${what}`,
            severity: 'warning',
            component: reason.author,
            batch,
            render: index,
            fix: reason.fix,
            others: [
              component,
              ...next.filter((each) => !isFramework(each) || /^Input/.test(nameOf(each))).slice(0, 3),
            ],
            cost: { created: next.length, disposed: old.length },
            message: sentences(
              `On every render of ${nameOf(reason.author)}, ${kind ? `the content of ${kind}` : what} is destroyed and`,
              `built again, ${plural(next.length, 'component')} in all,`,
              `because ${reason.text}.`,
              'State, focus and typed text are lost.',
            ),
          });
        }
      },
    };
  },
};
