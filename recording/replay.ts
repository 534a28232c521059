import type { Edit } from '../protocol/frames.ts';
import { contentOf, type Content, type ContentNode, type ElementNode } from './content.ts';

/** An edit does not fit the content that it is applied to. */
export class ReplayError extends Error {}

/** What one edit touched. */
export interface Touch {
  /** The node in the old content. */
  before?: ContentNode;
  /** The nodes in the new content. Only an inserted region gives more than one. */
  after: ContentNode[];
  /** The elements stepped into. */
  depth: number;
}

/** One application of an edit script. Each element on the way to a change is copied once; the rest is shared. */
class Replay {
  readonly content: ContentNode[];
  private readonly entered: ElementNode[] = [];
  private readonly originals = new Map<ContentNode, ContentNode>();
  private moves: [node: ContentNode, to: number][] = [];

  constructor(content: Content) {
    this.content = [...content];
  }

  private get siblings(): ContentNode[] {
    return this.entered.at(-1)?.children ?? this.content;
  }

  apply(edit: Edit): Touch {
    const { siblings } = this;
    const depth = this.entered.length;
    const kept = (node: ContentNode): Touch => ({ before: this.originals.get(node) ?? node, after: [node], depth });
    switch (edit.type) {
      case 'PrependFrame': {
        if (edit.sibling > siblings.length) throw new ReplayError(`there is no place ${edit.sibling} to insert at`);
        const after = contentOf(edit.frames);
        after.forEach((node, index) => siblings.splice(edit.sibling + index, 0, node));
        return { after, depth };
      }
      case 'RemoveFrame': {
        const before = this.node(edit.sibling);
        siblings.splice(edit.sibling, 1);
        return { before, after: [], depth };
      }
      case 'SetAttribute': {
        const element = this.writable(edit.sibling);
        element.attributes.set(edit.attribute.name, edit.attribute);
        return kept(element);
      }
      case 'RemoveAttribute': {
        const element = this.writable(edit.sibling);
        element.attributes.delete(edit.name);
        return kept(element);
      }
      case 'UpdateText':
      case 'UpdateMarkup': {
        const kind = edit.type === 'UpdateText' ? 'text' : 'markup';
        const before = this.node(edit.sibling);
        if (before.kind !== kind) throw new ReplayError(`child ${edit.sibling} is not ${kind}`);
        const updated: ContentNode = { kind, text: edit.text };
        siblings[edit.sibling] = updated;
        return { before, after: [updated], depth };
      }
      case 'StepIn': {
        const element = this.writable(edit.sibling);
        this.entered.push(element);
        return kept(element);
      }
      case 'StepOut': {
        const element = this.entered.pop();
        if (!element) throw new ReplayError('there is no element to step out of');
        return { ...kept(element), depth: depth - 1 };
      }
      case 'PermutationListEntry': {
        // Throws when there is no such place to move to.
        this.node(edit.to);
        const node = this.node(edit.sibling);
        this.moves.push([node, edit.to]);
        return kept(node);
      }
      case 'PermutationListEnd':
        for (const [node, to] of this.moves) siblings[Math.min(to, siblings.length)] = node;
        this.moves = [];
        return { after: [], depth };
    }
  }

  private node(index: number): ContentNode {
    const node = this.siblings[index];
    if (!node) throw new ReplayError(`there is no child ${index}`);
    return node;
  }

  private writable(index: number): ElementNode {
    const node = this.node(index);
    if (node.kind !== 'element') throw new ReplayError(`child ${index} is not an element`);
    if (this.originals.has(node)) return node;
    const copy = { ...node, attributes: new Map(node.attributes), children: [...node.children] };
    this.originals.set(copy, node);
    this.siblings[index] = copy;
    return copy;
  }
}

/** Applies an edit script as Blazor's browser renderer does. `content` is left as it was. */
export function replay(
  content: Content,
  edits: readonly Edit[],
  onTouch?: (touch: Touch, edit: Edit) => void,
): Content {
  if (!edits.length) return content;
  const run = new Replay(content);
  for (const edit of edits) {
    const touch = run.apply(edit);
    onTouch?.(touch, edit);
  }
  return run.content;
}
