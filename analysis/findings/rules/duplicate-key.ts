import { nameOf, componentById, type Component, type Renderer } from '../../../recording/model.ts';
import { authorOf } from '../../components/authors.ts';
import { keyOf } from '../../frames/siblings.ts';
import { fix, sentences, type Rule, type Sighting } from '../rule.ts';
import { frameTag } from '../wording.ts';

const THROWN = /More than one sibling of (element|component) '(.+?)' has the same key value, '(.*)'/;

const advice = (tag: string): string =>
  fix(
    sentences(
      'Key each row by something unique, such as its id. Records and tuples with equal values are one key.',
      'If rows can be equal, add the position.',
    ),
    `<${tag} @key="(item, position)">`,
  );

/** The component that last rendered keyed frames with this tag. The render that threw gave no batch. */
function holderOf(renderer: Renderer, tag: string): { holder: Component; author: Component }[] {
  return [...renderer.components.values()].flatMap((holder) => {
    const output =
      holder.gone === undefined || holder.disposedIn === undefined
        ? holder.outputs.all().findLast(({ frames }) => frames)
        : undefined;
    const index = output?.frames?.findIndex((frame) => keyOf(frame) && frameTag(frame) === tag) ?? -1;
    return output && index >= 0 ? { holder, author: authorOf(holder, output, index) } : [];
  });
}

export const duplicateKey: Rule = {
  id: 'duplicate-key',
  title: 'Two siblings have one key',
  needs: ['frames'],
  watch({ report }) {
    const reported = new WeakSet<Renderer>();
    const thrown = new Map<Renderer, Sighting | undefined>();
    return {
      batch({ batch }) {
        batch.renders.forEach(({ component, after, duplicateKeys: [, second = -1] = [] }, render) => {
          const frame = after.frames?.[second];
          if (!frame) return;
          const author = authorOf(component, after, second);
          reported.add(batch.renderer);
          report({
            subject: `${nameOf(author)} ${frameTag(frame)}`,
            severity: 'error',
            component: author,
            batch,
            render,
            others: [component, frame.type === 'Component' ? componentById(batch, frame.component) : undefined],
            message: sentences(
              `Two <${frameTag(frame)}> siblings in ${nameOf(author)} have the key ${keyOf(frame)}.`,
              'Blazor throws when it next compares them.',
            ),
            fix: advice(frameTag(frame)),
          });
        });
      },
      conclude(recording) {
        for (const renderer of recording.renderers) {
          const [, , type = '', key] = THROWN.exec(renderer.failure?.message ?? '') ?? [];
          if (key === undefined || reported.has(renderer) || thrown.has(renderer)) continue;
          const tag = type.replace(/`.*/, '').replace(/.*[.+]/, '');
          const candidates = holderOf(renderer, tag);
          const found =
            candidates.find(({ holder }) => holder.info.id === renderer.failure?.component) ?? candidates[0];
          const component = found?.author ?? [...renderer.roots][0];
          const isSure =
            found &&
            (found.holder.info.id === renderer.failure?.component ||
              candidates.every(({ author }) => nameOf(author) === nameOf(found.author)));
          const whose = isSure
            ? `${nameOf(found.author)} renders them.`
            : 'The render that threw gave no batch, so its component is not known.';
          thrown.set(
            renderer,
            component && {
              subject: `${nameOf(component)} ${tag}`,
              severity: 'error',
              component,
              batch: recording.batch(renderer.failedAfter ?? 0),
              others: [...renderer.components.values()]
                .filter((each) => nameOf(each).replace(/<.*/, '') === tag)
                .slice(0, 1),
              message: `Blazor threw because two <${tag}> siblings have the key ${key}. ${whose}`,
              fix: advice(tag),
            },
          );
        }
        return [...thrown.values()].filter((sighting) => sighting !== undefined);
      },
    };
  },
};
