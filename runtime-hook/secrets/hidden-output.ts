import { cached } from '../../common/cached.ts';
import { asRedacted } from '../../common/redacted.ts';
import type { Render } from '../../protocol/batch.ts';
import type { AttributeFrame, Edit, Frame } from '../../protocol/frames.ts';
import type { Preview } from '../../protocol/values.ts';
import { withoutCaptures, type HiddenValues, type StandIns } from './hidden-values.ts';
import { isOneCharacter, mayBeKey } from './key-words.ts';

const MOST_TEXTS = 500;

/** All single characters count as one text, as do both flags. Otherwise the hidden label of a keypad would show the key. */
function markOf(text: string): string {
  if (isOneCharacter(text)) return '.';
  return /^(true|false)$/i.test(text) ? 'true' : text;
}

type TextRewriter = (text: string) => string;

/** What one message has to go by. */
export interface Occasion {
  /** The app is answering a key, so all that it changes is hidden. */
  isAnswering: boolean;
  standIns: StandIns;
  /** What this message has hidden so far. */
  fresh: ReadonlyMap<string, string>;
}

function withText(frame: AttributeFrame, rewrite: TextRewriter): AttributeFrame {
  const { name, text } = frame;
  if (!text || name === 'type') return frame;
  const shown = rewrite(text);
  return shown === text ? frame : { ...frame, text: shown };
}

/** The texts that keys have put into the output of one renderer's components. */
export class HiddenOutput {
  /** By component and mark. Its later frames have the text again, with no edit. */
  private readonly texts = new Map<number, Map<string, string>>();

  constructor(private readonly values: HiddenValues) {}

  forget(component: number): void {
    this.texts.delete(component);
  }

  render(render: Render, occasion: Occasion): Render {
    const { component, edits, frames } = render;
    const hasTexts = this.texts.has(component);
    // Most renders have nothing to do with keys, and must cost nothing.
    if (!occasion.isAnswering && !hasTexts && !occasion.fresh.size && this.values.isEmpty) return render;
    const held = this.heldBy(component);
    const isSuspect = occasion.isAnswering || held.size > 0 || hasTexts;
    // The wire has no values, so a component that has answered a key may still hold it.
    const mayHoldKeys = hasTexts && !this.values.knows(component);
    const rewrite = (text: string): string => {
      const isNew = occasion.isAnswering || (mayHoldKeys && mayBeKey({ kind: 'string', text: `"${text}"` }));
      const standIn = isNew ? occasion.standIns(text) : (occasion.fresh.get(text) ?? held.get(markOf(text)));
      if (standIn) this.remember(component, text, standIn);
      return standIn ?? text;
    };
    const shown = edits.map((edit) => this.edit(edit, rewrite, isSuspect));
    return { ...render, edits: shown, frames: frames && this.frames(component, frames, occasion) };
  }

  frames(component: number, frames: Frame[], occasion: Occasion): Frame[] {
    const held = this.heldBy(component);
    const texts = this.texts.get(component);
    const rewrite = (text: string): string => texts?.get(markOf(text)) ?? held.get(markOf(text)) ?? text;
    return this.list(frames, rewrite, occasion.isAnswering || held.size > 0 || !!texts);
  }

  private heldBy(component: number): Map<string, string> {
    const contents = this.values.contentsOf(component).filter(([content]) => content);
    return new Map(contents.map(([content, standIn]) => [markOf(content), standIn]));
  }

  private remember(component: number, text: string, standIn: string): void {
    const texts = cached(this.texts, component, () => new Map<string, string>());
    texts.delete(markOf(text));
    texts.set(markOf(text), standIn);
    for (const oldest of texts.keys()) if (texts.size > MOST_TEXTS) texts.delete(oldest);
  }

  private edit(edit: Edit, rewrite: TextRewriter, isSuspect: boolean): Edit {
    switch (edit.type) {
      case 'PrependFrame':
        return { ...edit, frames: this.list(edit.frames, rewrite, isSuspect) };
      case 'SetAttribute': {
        const { value } = edit.attribute;
        const attribute = withText(edit.attribute, rewrite);
        return { ...edit, attribute: { ...attribute, value: value && isSuspect ? withoutCaptures(value) : value } };
      }
      case 'UpdateText':
      case 'UpdateMarkup':
        return { ...edit, text: edit.text && rewrite(edit.text) };
      default:
        return edit;
    }
  }

  /** The list itself where nothing is hidden, since the packer knows lists that it has had. */
  private list(frames: Frame[], rewrite: TextRewriter, isSuspect: boolean): Frame[] {
    let child: number | undefined;
    const shown = frames.map((frame): Frame => {
      if (frame.type === 'Attribute') {
        const value = frame.value && this.parameter(frame.value, frame.name, child, isSuspect);
        return withText(value === frame.value ? frame : { ...frame, value }, rewrite);
      }
      child = frame.type === 'Component' ? frame.component : undefined;
      if (frame.type === 'Text' || frame.type === 'Markup') {
        const isLayout = !frame.text || (frame.type === 'Markup' && !frame.text.trim());
        const text = isLayout ? frame.text : rewrite(frame.text);
        return text === frame.text ? frame : { ...frame, text };
      }
      if ((frame.type !== 'Element' && frame.type !== 'Component') || !frame.key) return frame;
      const key = rewrite(frame.key);
      return key === frame.key ? frame : { ...frame, key };
    });
    return shown.some((frame, index) => frame !== frames[index]) ? shown : frames;
  }

  /** It reads as the child's own copy does. */
  private parameter(value: Preview, name: string, child: number | undefined, isSuspect: boolean): Preview {
    const hidden = child === undefined ? undefined : this.values.at(child, `parameters ${name}`);
    if (hidden?.text === value.text) return hidden.shown;
    if ((isSuspect || hidden) && mayBeKey(value)) return asRedacted(value);
    return isSuspect ? withoutCaptures(value) : value;
  }
}
