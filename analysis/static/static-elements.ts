import { parse, type DefaultTreeAdapterTypes } from 'parse5';
import { countUpTo } from '../../common/count-up-to.ts';
import type { DomPath } from '../../protocol/page-commands.ts';
import { endOf } from '../../recording/content.ts';
import type { Component } from '../../recording/model.ts';
import { ancestorsOf } from '../../recording/tree.ts';
import type { WholePage } from '../../recording/whole-page.ts';
import type { Target } from '../components/live-places.ts';
import { outline } from '../frames/outline.ts';
import { StaticHtml, type Writer } from './static-html.ts';

const MOST_OUTLINED = 300;

const parentPath = (path: DomPath): DomPath => path.slice(0, Math.max(0, path.lastIndexOf('/')));

/**
 * Ties the elements of a static page to the frames that wrote them. The HTML has no marks for that, so it is parsed as
 * the browser did: markup blocks open up, and a `tbody` appears. A script that adds like elements can shift the result.
 */
export class StaticElements {
  /** In page order. */
  private readonly writers = new Map<DomPath, Writer>();

  constructor(
    root: Component,
    private readonly page: WholePage,
  ) {
    const { html, writers } = new StaticHtml(root, page);
    const stack: [DefaultTreeAdapterTypes.ChildNode, DomPath][] = parse(html, {
      sourceCodeLocationInfo: true,
    }).childNodes.map((node) => [node, '']);
    for (let next = stack.pop(); next; next = stack.pop()) {
      const [node, path] = next;
      if (!('tagName' in node)) continue;
      const start = node.sourceCodeLocation?.startOffset ?? -1;
      const writer = writers[countUpTo(writers, ({ offset }) => offset <= start) - 1];
      if (writer) this.writers.set(path, writer);
      const counts = new Map<string, number>();
      const children = node.childNodes.flatMap((child): typeof stack => {
        if (!('tagName' in child)) return [];
        const index = counts.get(child.tagName) ?? 0;
        counts.set(child.tagName, index + 1);
        return [[child, `${path && `${path}/`}${child.tagName} ${index}`]];
      });
      for (const child of children.reverse()) stack.push(child);
    }
  }

  /** An element that no frame wrote counts as the nearest around it that one did. */
  targetAt(path: DomPath): Target | undefined {
    let known = path;
    while (known && !this.writers.has(known)) known = parentPath(known);
    const { component, frame } = this.writers.get(known) ?? {};
    return component && { component, output: component.outputs.at(this.page.moment), frame };
  }

  /** The outermost elements of a component, or of one of its frames. */
  pathsOf(target: Target): DomPath[] {
    const isWanted = this.matcherOf(target);
    const paths: DomPath[] = [];
    for (const [path, writer] of this.writers) {
      const last = paths.at(-1);
      const isInLast = last !== undefined && (last === '' || path.startsWith(`${last}/`));
      if (!isInLast && isWanted(writer) && paths.push(path) >= MOST_OUTLINED) break;
    }
    return paths;
  }

  private matcherOf({ component, output, frame }: Target): (writer: Writer) => boolean {
    const frames = output?.frames ?? [];
    const pointed = frames[frame ?? -1];
    if (frame === undefined || !pointed)
      return (writer) =>
        writer.component === component || ancestorsOf(writer.component, this.page.above).has(component);
    const child = pointed.type === 'Component' && component.renderer.components.get(pointed.component);
    if (child) return this.matcherOf({ component: child });
    const standsAlone = pointed.type === 'Element' || pointed.type === 'Markup' || pointed.type === 'Region';
    const start = standsAlone ? frame : (outline(frames)[frame]?.owner ?? frame);
    const end = endOf(frames[start] ?? pointed, start);
    return (writer) => writer.component === component && (writer.frame ?? -1) >= start && (writer.frame ?? -1) < end;
  }
}
