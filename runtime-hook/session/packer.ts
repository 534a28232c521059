import type { Batch, Render, Snapshot } from '../../protocol/batch.ts';
import type { Cascade, ComponentInfo, ComponentValues } from '../../protocol/components.ts';
import type { Edit, Frame } from '../../protocol/frames.ts';
import type { HookMessage } from '../../protocol/messages.ts';
import type {
  Pack,
  PackedContent,
  PackedEdit,
  PackedInfo,
  PackedMessage,
  PackedSnapshot,
  PackedValues,
  Traits,
} from '../../protocol/packed.ts';
import { MOST_DEFINED } from '../../protocol/unpacker.ts';
import type { Member } from '../../protocol/values.ts';
import { Numbering, type Mark } from './numbering.ts';

/** Every member is named, so that a new one cannot be left out unnoticed. */
type PackedRender = PackedContent['renders'][number] & Record<keyof Render, unknown>;

function fineMarkOf(frame: Frame): Mark {
  switch (frame.type) {
    case 'Attribute':
      return frame.handler ?? frame.text ?? frame.value?.captures ?? frame.value?.component ?? frame.value?.text;
    case 'Element':
      return frame.key ?? frame.length;
    case 'Component':
      return frame.component;
    case 'Region':
      return frame.length;
    case 'Text':
    case 'Markup':
      return frame.text;
    case 'ElementReferenceCapture':
      return frame.id;
    default:
      return undefined;
  }
}

/** All that has been defined since the reader was last told to forget. */
class Definitions {
  private readonly frames = new Numbering<Frame>();
  private readonly edits = new Numbering<PackedEdit>();
  private readonly members = new Numbering<Member>();
  private readonly cascades = new Numbering<Cascade>();
  private readonly traits = new Numbering<Traits>();
  private readonly lists = new Numbering<number[]>();
  /** The .NET part's lists come again as the same frozen arrays. */
  private readonly shared = new WeakMap<object, number>();

  get isFull(): boolean {
    const all = [this.frames, this.edits, this.members, this.cascades, this.traits, this.lists];
    return (
      all.reduce((sum, { count }) => sum + count, 0) > MOST_DEFINED.things ||
      all.reduce((sum, { characters }) => sum + characters, 0) > MOST_DEFINED.characters
    );
  }

  content({ created, renders, values }: Batch): PackedContent {
    return {
      created: created.map((info) => this.info(info)),
      renders: renders.map((render) => this.render(render)),
      values: values.map((each) => this.values(each)),
    };
  }

  snapshot(components: Snapshot): PackedSnapshot {
    return components.map(({ info, values, frames, lost }) => ({
      info: this.info(info),
      values: this.values(values),
      frames: this.list(frames, this.frame),
      lost,
    }));
  }

  takeNew(): Omit<Pack, 'number'> {
    return {
      frames: this.frames.takeNew(),
      edits: this.edits.takeNew(),
      members: this.members.takeNew(),
      cascades: this.cascades.takeNew(),
      traits: this.traits.takeNew(),
      lists: this.lists.takeNew(),
    };
  }

  private render({ component, edits, frames, lost, ms, compared, duplicateKeys, queuedBy }: Render): PackedRender {
    return {
      component,
      edits: this.list(edits, this.edit),
      frames: frames && this.list(frames, this.frame),
      lost,
      ms,
      compared,
      duplicateKeys,
      queuedBy,
    };
  }

  private info({ id, parent, logicalParent, key, ...traits }: ComponentInfo): PackedInfo {
    return { id, parent, logicalParent, key, traits: this.traits.of(traits, traits.marker, traits.type?.name) };
  }

  private values({ id, parameters, fields, cascades, provides }: ComponentValues): PackedValues {
    return {
      id,
      parameters: parameters && this.list(parameters, this.member),
      fields: fields && this.list(fields, this.member),
      cascades: cascades && this.list(cascades, this.cascade),
      provides,
    };
  }

  private list<Thing>(things: Thing[], numberOf: (thing: Thing) => number): number {
    const isShared = Object.isFrozen(things);
    const known = isShared ? this.shared.get(things) : undefined;
    if (known !== undefined) return known;
    const numbers = things.map(numberOf);
    let hash = 0;
    for (const each of numbers) hash = (hash * 31 + each) & 0x3fffffff;
    const number = this.lists.of(numbers, numbers.length, hash);
    if (isShared) this.shared.set(things, number);
    return number;
  }

  private readonly frame = (frame: Frame): number =>
    this.frames.of(frame, frame.type === 'Attribute' ? frame.name : frame.sequence, fineMarkOf(frame));

  private readonly member = (member: Member): number => {
    const { captures, component, fingerprint, text, type } = member.value;
    return this.members.of(
      member,
      member.name,
      captures ?? component ?? fingerprint ?? (text === 'null' ? type : text),
    );
  };

  private readonly cascade = (cascade: Cascade): number =>
    this.cascades.of(cascade, cascade.provider, cascade.value.fingerprint ?? cascade.value.text);

  private readonly edit = (edit: Edit): number => {
    switch (edit.type) {
      case 'PrependFrame': {
        const frames = this.list(edit.frames, this.frame);
        return this.edits.of({ ...edit, frames }, edit.sibling, frames);
      }
      case 'SetAttribute': {
        const attribute = this.frame(edit.attribute);
        return this.edits.of({ ...edit, attribute }, edit.sibling, attribute);
      }
      case 'UpdateText':
      case 'UpdateMarkup':
        return this.edits.of(edit, edit.sibling, edit.text);
      case 'PermutationListEntry':
        return this.edits.of(edit, edit.sibling, edit.to);
      default:
        return this.edits.of(edit, edit.type, 'sibling' in edit ? edit.sibling : undefined);
    }
  };
}

/** Packs batches and snapshots for one reader. Every message that it gives must be sent, and in that order. */
export class Packer {
  private known = new Definitions();
  private number = 0;
  private edition = 0;

  /** What was defined in another `edition` is not used, since it may have been redacted differently. */
  pack(message: HookMessage | PackedMessage, edition: number): HookMessage | PackedMessage {
    if (message.kind === 'batch') {
      const { renderer, batch } = message;
      const [content, pack] = this.define(edition, (known) => known.content(batch));
      return { kind: 'packed-batch', renderer, batch: { ...batch, ...content }, pack };
    }
    if (message.kind !== 'renderer' || !message.snapshot) return message;
    const { info, snapshot: components, code } = message;
    const [snapshot, pack] = this.define(edition, (known) => known.snapshot(components));
    return { kind: 'packed-snapshot', info, snapshot, code, pack };
  }

  private define<Packed>(edition: number, work: (known: Definitions) => Packed): [Packed, Pack] {
    const forgets = edition !== this.edition || this.known.isFull || undefined;
    if (forgets) this.known = new Definitions();
    this.edition = edition;
    const packed = work(this.known);
    return [packed, { number: this.number++, forgets, ...this.known.takeNew() }];
  }
}
