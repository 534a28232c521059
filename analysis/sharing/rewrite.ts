import type { Batch, Failure, Render, Snapshot } from '../../protocol/batch.ts';
import type { ComponentInfo, ComponentValues } from '../../protocol/components.ts';
import type { AttributeFrame, Edit, Frame } from '../../protocol/frames.ts';
import type { Entry, HookMessage } from '../../protocol/messages.ts';
import type { Member, Preview } from '../../protocol/values.ts';

/** What to make of each sort of the app's own data. Every place in an entry that can hold some goes through here. */
export interface Rewriter {
  /** A text node, an error's message, or a key. */
  text(text: string, sort: 'node' | 'message' | 'key'): string;
  markup(markup: string): string;
  attribute(text: string, frame: Pick<AttributeFrame, 'name'>): string;
  /** `names` are those that the value goes by. */
  value(value: Preview, names: (string | null | undefined)[]): Preview;
  address(url: string): string;
  path(file: string): string;
}

/** A `CascadingValue` gives its value the name under which it is cascaded. */
const cascadedAs = (members: readonly Pick<AttributeFrame, 'name' | 'value'>[]): string | undefined =>
  members.find(({ name }) => name === 'Name')?.value?.text;

class Rewriting {
  constructor(private readonly to: Rewriter) {}

  message(message: HookMessage): HookMessage {
    switch (message.kind) {
      case 'page': {
        const roots = message.look?.roots.map((root) => ({
          ...root,
          around: root.around.map((tag) => ({
            ...tag,
            attributes: tag.attributes.map(([name, text]): [string, string] => [
              name,
              this.to.attribute(text, { name }),
            ]),
          })),
        }));
        return {
          ...message,
          url: this.to.address(message.url),
          look: message.look && roots && { ...message.look, roots },
        };
      }
      case 'renderer':
        return { ...message, snapshot: message.snapshot && this.snapshot(message.snapshot) };
      case 'batch':
        return { ...message, batch: this.batch(message.batch) };
      case 'failure':
        return { ...message, failure: this.failure(message.failure) };
      case 'answer':
        return { ...message, values: message.values && this.values(message.values), expansion: undefined };
      case 'fault':
        return { ...message, stack: undefined };
      default:
        return message;
    }
  }

  private snapshot(snapshot: Snapshot): Snapshot {
    return snapshot.map((each) => ({
      ...each,
      info: this.info(each.info),
      values: this.values(each.values),
      frames: this.frames(each.frames),
    }));
  }

  private batch(batch: Batch): Batch {
    const { trigger, created, renders, values, failures, error } = batch;
    const { request } = trigger;
    return {
      ...batch,
      trigger: request?.caller ? { ...trigger, request: { ...request, caller: this.placed(request.caller) } } : trigger,
      created: created.map((info) => this.info(info)),
      renders: renders.map((render): Render => ({
        ...render,
        edits: render.edits.map((edit) => this.edit(edit)),
        frames: render.frames && this.frames(render.frames),
      })),
      values: values.map((each) => this.values(each)),
      failures: failures?.map((failure) => this.failure(failure)),
      error: error && this.to.text(error, 'message'),
    };
  }

  private placed<Thing extends Pick<ComponentInfo, 'source'>>(thing: Thing): Thing {
    return thing.source ? { ...thing, source: { ...thing.source, file: this.to.path(thing.source.file) } } : thing;
  }

  private failure(failure: Failure): Failure {
    return {
      ...failure,
      message: this.to.text(failure.message, 'message'),
      thrownAt: failure.thrownAt && this.placed(failure.thrownAt),
    };
  }

  private info(info: ComponentInfo): ComponentInfo {
    return {
      ...this.placed(info),
      key: info.key && this.to.text(info.key, 'key'),
      prerendered: info.prerendered && this.to.text(info.prerendered, 'message'),
    };
  }

  private values({ id, parameters, fields, cascades, provides }: ComponentValues): ComponentValues {
    const members = (list: Member[] | undefined): Member[] | undefined =>
      list?.map((member) =>
        member.injected
          ? member
          : {
              ...member,
              value: this.to.value(member.value, [member.name, member.name === 'Value' ? cascadedAs(list) : undefined]),
            },
      );
    return {
      id,
      parameters: members(parameters),
      fields: members(fields),
      cascades: cascades?.map((cascade) => ({
        ...cascade,
        value: this.to.value(cascade.value, [cascade.property, cascade.name]),
      })),
      provides: provides && { ...provides, value: this.to.value(provides.value, [provides.name]) },
    };
  }

  private edit(edit: Edit): Edit {
    if (edit.type === 'PrependFrame') return { ...edit, frames: this.frames(edit.frames) };
    if (edit.type === 'SetAttribute') return { ...edit, attribute: this.attribute(edit.attribute, []) };
    if (edit.type === 'UpdateText') return { ...edit, text: this.to.text(edit.text, 'node') };
    return edit.type === 'UpdateMarkup' ? { ...edit, text: this.to.markup(edit.text) } : edit;
  }

  private attribute(frame: AttributeFrame, siblings: AttributeFrame[]): AttributeFrame {
    const { name, text, value } = frame;
    return {
      ...frame,
      text: text && this.to.attribute(text, frame),
      value: value && this.to.value(value, [name, name === 'Value' ? cascadedAs(siblings) : undefined]),
    };
  }

  private frames(frames: Frame[]): Frame[] {
    let siblings: AttributeFrame[] = [];
    return frames.map((frame, index) => {
      if (frame.type === 'Attribute') return this.attribute(frame, siblings);
      siblings =
        frame.type === 'Component'
          ? frames.slice(index + 1, index + frame.length).filter((each) => each.type === 'Attribute')
          : [];
      if (frame.type === 'Text') return { ...frame, text: this.to.text(frame.text, 'node') };
      if (frame.type === 'Markup') return { ...frame, text: this.to.markup(frame.text) };
      return 'key' in frame && frame.key ? { ...frame, key: this.to.text(frame.key, 'key') } : frame;
    });
  }
}

export const rewrite = ({ frame, message }: Entry, to: Rewriter): Entry => ({
  frame,
  message: new Rewriting(to).message(message),
});
