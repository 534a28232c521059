import type { Member } from '../../../protocol/values.ts';
import { nameOf, type Component, type Page, type RecordedResponse } from '../../../recording/model.ts';
import type { Recording } from '../../../recording/recording.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { isFragment } from '../../causes/change-detection.ts';
import { authorOf, authorOfTag, type Authorship } from '../../components/authors.ts';
import { isFramework } from '../../components/framework.ts';
import { GIVE_RENDER_MODE, unheardText } from '../../text/response-text.ts';
import { deadHandlersIn, type StaticHandler } from '../evidence/static-handlers.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';
import { tagOf } from '../wording.ts';

type IsOwn = (component: Component) => boolean;

const LEVELS_SEARCHED = 8;

const delegatesOf = (component: Component): Member[] =>
  (component.values.at(component.born)?.parameters ?? []).filter(({ value }) => value.kind === 'delegate');

/**
 * Where the user wrote it: on the element, or as a callback of the library's tag around it. A library puts handlers on
 * its elements whether or not it was given any, and those alone are nothing that the user expects to run.
 */
function writtenBy(
  { holder, output, index, element, attribute, isInForm }: StaticHandler,
  isOwn: IsOwn,
): { tag: Authorship; what: string } | undefined {
  const author = authorOf(holder, output, index);
  if (isOwn(author.component)) return { tag: author, what: `${attribute.name} handler of <${element}>` };
  for (const component of [author.component, ...ancestorsOf(author.component)].slice(0, LEVELS_SEARCHED)) {
    const tag = authorOfTag(component);
    if (!isOwn(tag.component)) continue;
    const callback = delegatesOf(component).find(
      ({ name, value }) => /^On[A-Z]|(Changed|Click|Change)$/.test(name) && !isFragment(value),
    );
    const isOfOtherEvent = /Submit$/.test(callback?.name ?? '') !== (attribute.name === 'onsubmit');
    // A post may do a binding's work, through a field that the library has named.
    const mayBePosted = isInForm && !!callback?.name.endsWith('Changed');
    return callback && !isOfOtherEvent && !mayBePosted
      ? { tag, what: `${callback.name} of <${tagOf(component)}>` }
      : undefined;
  }
  return undefined;
}

/** A root takes no delegate, so it is the nearest own component that is given none. A layout is always given its body. */
function whereModeBelongs(author: Component, mode: string, isOwn: IsOwn): string {
  const root = [author, ...ancestorsOf(author)].find((each) => isOwn(each) && !delegatesOf(each).length);
  if (!root || root.info.parent === null)
    return `Move that markup into a component of its own, and put @rendermode ${mode} at the top of it.`;
  const why = root !== author && `${nameOf(author)} is given content or callbacks, so it cannot be a root itself.`;
  const isRouter =
    root !== author &&
    [...ancestorsOf(author)].some(
      (each) => isFramework(each) && nameOf(each) === 'Router' && ancestorsOf(each).has(root),
    );
  return isRouter
    ? sentences(
        why,
        `Move that markup into a component with @rendermode ${mode}, or write <${tagOf(root)} @rendermode="${mode}" />.`,
      )
    : sentences(why, `Put @rendermode ${mode} at the top of ${nameOf(root)}.razor.`);
}

function sightingsIn(response: RecordedResponse, isOwn: IsOwn): Sighting[] {
  const { standsFor, modes, failure } = response.info;
  // Blazor leaves out all render modes on an error page.
  if (standsFor === 'error' || failure) return [];
  const [mode = 'InteractiveServer'] = modes ?? [];
  const setUp =
    modes?.length === 0 &&
    'The app has no render mode yet: add AddInteractiveServerComponents and AddInteractiveServerRenderMode.';
  return deadHandlersIn(response).flatMap((handler) => {
    const { tag, what } = writtenBy(handler, isOwn) ?? {};
    if (!tag) return [];
    const name = nameOf(tag.component);
    const advice = sentences(whereModeBelongs(tag.component, mode, isOwn), setUp);
    const isSubmit = handler.attribute.name === 'onsubmit';
    return {
      subject: `${name} ${what}`,
      severity: 'warning',
      component: tag.component,
      tag,
      message: `The ${what} in ${name} can never run. It is rendered statically, with no render mode above it.`,
      fix: isSubmit
        ? `To post it with no render mode, give the form a FormName, or a @formname. Otherwise: ${advice}`
        : advice,
    };
  });
}

/** With no static components on record, only the click is known. A root of the page stands in for the component. */
function ofClick(page: Page, { renderers, responses }: Recording): Sighting[] {
  const message = page.unheard && unheardText(page.unheard);
  const [component] = renderers.filter((each) => each.page === page).flatMap(({ roots }) => [...roots]);
  if (!message || !component || responses.all.some(({ renderer }) => renderer.page === page)) return [];
  return [
    {
      subject: 'click',
      severity: 'hint',
      component,
      isUnplaced: true,
      message,
      fix: GIVE_RENDER_MODE,
      times: page.unheard?.count,
    },
  ];
}

/**
 * Proves: the user's handler is in markup that has no render mode above it.
 * Assumes: a library's element is for the callback that its tag was given. With no static components on record it is
 * a hint.
 */
export const deadHandler: Rule = {
  id: 'dead-handler',
  title: 'A handler in static markup never runs',
  needs: [],
  watch: ({ recording, isOwn }) => ({
    renderer: ({ response }) => (response ? sightingsIn(response, isOwn) : []),
    page: (page) => ofClick(page, recording),
  }),
};
