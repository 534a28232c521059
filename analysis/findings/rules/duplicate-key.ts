import { cached } from '../../../common/cached.ts';
import type { Moment } from '../../../recording/history.ts';
import {
  componentById,
  fullNameOf,
  nameOf,
  type Component,
  type Crash,
  type Renderer,
} from '../../../recording/model.ts';
import type { Recording } from '../../../recording/recording.ts';
import { authorOf, type Authorship } from '../../components/authors.ts';
import { keyOf } from '../../frames/siblings.ts';
import { duplicateKeyIn } from '../evidence/batch-errors.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';
import { frameTag, tagOf } from '../wording.ts';

const OUTPUTS_SEARCHED = 20;

const advice = (tag: string): string =>
  sentences(
    `Give each <${tag}> a @key that is unique, such as its item’s id. Records and tuples with equal values are one key.`,
    'If items can be equal, key by the item and its position.',
  );

const fixFromOutside = (tag: string): string =>
  `Pass <${tag}> items that are all different: records with equal values count as one. An id of its own makes each unique.`;

/** The components that last rendered keyed frames with this tag. The render that threw gave no batch. */
function holdersOf(renderer: Renderer, name: string, moment: Moment): { holder: Component; tag: Authorship }[] {
  return renderer.roster.aliveAt(moment).flatMap((holder) => {
    const output = holder.outputs.lastUpTo(moment, OUTPUTS_SEARCHED).findLast(({ frames }) => frames);
    const index = output?.frames?.findIndex((frame) => keyOf(frame) && frameTag(frame) === name) ?? -1;
    return output && index >= 0 ? { holder, tag: authorOf(holder, output, index) } : [];
  });
}

function sightingOf({ failure, after, moment }: Crash, renderer: Renderer, recording: Recording): Sighting | undefined {
  const { tag: name = '', key } = duplicateKeyIn(failure) ?? {};
  const candidates = holdersOf(renderer, name, moment);
  const thrower = candidates.find(({ holder }) => holder.info.id === failure.component);
  const authors = new Set(candidates.map(({ tag }) => fullNameOf(tag.component)));
  const tag = (thrower ?? (authors.size === 1 ? candidates[0] : undefined))?.tag;
  const component = tag?.component ?? [...renderer.roots][0];
  return (
    component && {
      subject: `${nameOf(component)} ${name}`,
      severity: 'error',
      component,
      tag,
      isUnplaced: !tag,
      batch: recording.batch(after),
      others: [renderer.roster.aliveAt(moment).find((each) => tagOf(each) === name)],
      message: sentences(
        `Blazor threw because two <${name}> siblings have ${key === undefined ? 'one key' : `the key ${key}`}.`,
        tag
          ? `${nameOf(component)} renders them.`
          : 'The render that threw gave no batch, so its component is unknown.',
      ),
      fix: advice(name),
      fixFromOutside,
    }
  );
}

/**
 * Proves: two siblings have keys that are equal by .NET's own comparison, or Blazor threw for that.
 * Assumes: nothing.
 */
export const duplicateKey: Rule = {
  id: 'duplicate-key',
  title: 'Two siblings have one key',
  needs: ['frames'],
  watch({ report, recording }) {
    const reported = new WeakSet<Renderer>();
    const thrown = new WeakMap<Crash, Sighting | undefined>();
    return {
      batch({ batch }) {
        batch.renders.forEach(({ component, after, duplicateKeys: [, second = -1] = [] }, render) => {
          const frame = after.frames?.[second];
          if (!frame) return;
          const tag = authorOf(component, after, second);
          reported.add(batch.renderer);
          report({
            subject: `${nameOf(tag.component)} ${frameTag(frame)}`,
            severity: 'error',
            component: tag.component,
            tag,
            batch,
            render,
            others: [component, frame.type === 'Component' ? componentById(batch, frame.component) : undefined],
            message: sentences(
              `Two <${frameTag(frame)}> siblings in ${nameOf(tag.component)} have the key ${keyOf(frame)}.`,
              'Blazor throws when it next compares them.',
            ),
            fix: advice(frameTag(frame)),
            fixFromOutside,
          });
        });
      },
      renderer(renderer) {
        const { crashes, response } = renderer;
        const crash =
          response || reported.has(renderer) ? undefined : crashes.find(({ failure }) => duplicateKeyIn(failure));
        const sighting = crash && cached(thrown, crash, () => sightingOf(crash, renderer, recording));
        return sighting ? [sighting] : [];
      },
    };
  },
};
