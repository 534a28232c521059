import { cached } from '../../common/cached.ts';
import type { SourceLocation } from '../../protocol/components.ts';
import type { Frame } from '../../protocol/frames.ts';
import { parentOf, type Component, type Output } from '../../recording/model.ts';
import { scopesOf, type Scope } from '../frames/sequence-scopes.ts';
import { findAuthor, type Author } from './author-search.ts';
import { callsFor, codeOf, isBuilderNode, type WrittenCall } from './code-matching.ts';
import { likelyAuthorOf } from './likely-authors.ts';
import { suppliedIn } from './parameters.ts';

/** Who wrote a tag, and where. */
export interface Authorship extends Author {
  written?: WrittenCall;
  /** It needs the .NET part. */
  source?: SourceLocation;
}

const scopeAuthors = new WeakMap<Output, Map<number, Author>>();
const tagAuthors = new WeakMap<Component, Authorship>();

/** One frame for each sequence number, since a loop repeats them. */
function nodesIn({ members }: Scope, frames: readonly Frame[]): Frame[] {
  const nodes = members.flatMap((index) => frames[index] ?? []).filter(isBuilderNode);
  return [...new Map(nodes.map((frame) => [frame.sequence, frame])).values()];
}

function judgedWithoutCode(holder: Component, output: Output, index: number): Author {
  const { component, isConfirmed } = likelyAuthorOf(holder, output, index);
  return { component, certainty: isConfirmed ? 'instance' : 'guess' };
}

/** By the index of each region, and -1 for the frames outside all regions. */
export function authorsByRegion(holder: Component, output: Output): Map<number, Author> {
  return cached(scopeAuthors, output, () => {
    const { frames = [], moment } = output;
    const { byRegion, around } = scopesOf(frames);
    const authors = new Map<number, Author>([[-1, { component: holder, certainty: 'instance' }]]);
    const found = new Map<string, Author | null>();
    for (const [region, scope] of byRegion) {
      const nodes = region < 0 ? [] : nodesIn(scope, frames);
      if (!nodes.length) continue;
      const opener = authors.get(around[region]?.region ?? -1)?.component ?? holder;
      const signature = `${opener.id} ${nodes.map((node) => `${node.sequence} ${'name' in node ? node.name : ''}`).join()}`;
      // Code that calls another's fragment directly mixes its frames with its own, and then the first one decides.
      const search = (): Author | null =>
        findAuthor(nodes, holder, opener, moment) ?? findAuthor(nodes.slice(0, 1), holder, opener, moment) ?? null;
      const author = codeOf(holder) && cached(found, signature, search);
      authors.set(region, author ?? judgedWithoutCode(holder, output, region + 1));
    }
    return authors;
  });
}

function callIn({ component }: Author, frame: Frame): WrittenCall | undefined {
  const code = codeOf(component);
  const calls = code ? callsFor(code, frame) : [];
  return calls.length === 1 || calls[0]?.call.sequence !== undefined ? calls[0] : undefined;
}

function sourceOf(written: WrittenCall | undefined): SourceLocation | undefined {
  const { file } = written?.method ?? {};
  const { line, near } = written?.call ?? {};
  return file !== undefined && line !== undefined ? { file, line, near } : undefined;
}

/** Of a frame. An attribute counts as its element or component. */
export function authorOf(holder: Component, output: Output, index: number): Authorship {
  const { frames = [], moment } = output;
  let at = index;
  while (frames[at]?.type === 'Attribute') at--;
  const frame = frames[at];
  const region = scopesOf(frames).around[at]?.region;
  let author = region === undefined ? undefined : authorsByRegion(holder, output).get(region);
  if (!frame || !author) return { component: holder, certainty: 'guess' };

  const code = codeOf(author.component);
  const isForeign = code && isBuilderNode(frame) && !callsFor(code, frame).length;
  if (isForeign) author = findAuthor([frame], holder, author.component, moment) ?? author;
  const written = callIn(author, frame);
  return { ...author, written, source: sourceOf(written) };
}

/** Of a component's own tag. A root has none, and counts as its own author. */
export function authorOfTag(component: Component): Authorship {
  const parent = parentOf(component);
  if (!parent) return { component, certainty: component.info.parent === null ? 'instance' : 'guess' };
  const known = tagAuthors.get(component);
  if (known) return known;
  for (const moment of [component.born, (component.gone ?? Infinity) - 1]) {
    const output = parent.outputs.at(moment);
    const supplied = output?.frames && suppliedIn(output.frames).get(component.info.id);
    if (supplied) return cached(tagAuthors, component, () => authorOf(parent, output, supplied.index));
  }
  return { component: parent, certainty: 'guess' };
}

/** Whether the tag is in a base class from a library. */
export const isInherited = ({ written }: Authorship): boolean => !!written?.method.assembly;

/** The component whose code holds this one's tag, or the likeliest. */
export const creatorOf = (component: Component): Component => authorOfTag(component).component;
