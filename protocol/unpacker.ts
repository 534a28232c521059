import type { Batch, Render, Snapshot } from './batch.ts';
import type { Cascade, ComponentInfo, ComponentValues } from './components.ts';
import type { Edit, Frame } from './frames.ts';
import type { Pack, PackedContent, PackedEdit, PackedInfo, PackedSnapshot, PackedValues, Traits } from './packed.ts';
import type { Member } from './values.ts';

/** A sender that has defined more than this forgets it all with its next message. */
export const MOST_DEFINED = { things: 60_000, characters: 16 << 20 };

/** A message uses a number that was not defined, or comes out of turn. */
export class UnpackError extends Error {}

type Content = Pick<Batch, 'created' | 'renders' | 'values'>;

/** Shared by the tables of one unpacker. */
interface Scales {
  weigh(thing: object): number;
  /** The weight of all that has been taken out. */
  total: number;
}

/** The things of one kind, and the lists of them that have been used. All are shared, and must never be changed. */
class Table<Thing extends object> {
  private readonly things: Thing[] = [];
  private readonly weights: number[] = [];
  private readonly used = new Map<number, { items: Thing[]; weight: number }>();

  constructor(
    private readonly lists: number[][],
    private readonly scales: Scales,
  ) {}

  add(thing: Thing, weightOfParts = 0, sent: object = thing): void {
    this.things.push(thing);
    this.weights.push(this.scales.weigh(sent) + weightOfParts);
  }

  one(number: number): Thing {
    const thing = this.things[number];
    if (!thing) throw new UnpackError(`it uses the number ${number}, which was not defined`);
    this.scales.total += this.weights[number] ?? 0;
    return thing;
  }

  /** Frozen, by which a packer knows that it may meet the same array again. */
  list(number: number): Thing[] {
    const known = this.used.get(number);
    if (known) {
      this.scales.total += known.weight;
      return known.items;
    }
    const numbers = this.lists[number];
    if (!numbers) throw new UnpackError(`it uses the list ${number}, which was not defined`);
    const before = this.scales.total;
    const items = numbers.map((each) => this.one(each));
    Object.freeze(items);
    this.used.set(number, { items, weight: this.scales.total - before });
    return items;
  }
}

/** All that has been defined since the sender last forgot. */
class Definitions {
  count = 0;
  readonly frames: Table<Frame>;
  readonly edits: Table<Edit>;
  readonly members: Table<Member>;
  readonly cascades: Table<Cascade>;
  readonly traits: Table<Traits>;
  private readonly lists: number[][] = [];

  constructor(private readonly scales: Scales) {
    this.frames = new Table(this.lists, scales);
    this.edits = new Table(this.lists, scales);
    this.members = new Table(this.lists, scales);
    this.cascades = new Table(this.lists, scales);
    this.traits = new Table(this.lists, scales);
  }

  add({ lists, frames, edits, members, cascades, traits }: Pack): void {
    for (const list of lists) this.lists.push(list);
    for (const frame of frames) this.frames.add(frame);
    for (const member of members) this.members.add(member);
    for (const cascade of cascades) this.cascades.add(cascade);
    for (const each of traits) this.traits.add(each);
    for (const sent of edits) {
      const before = this.scales.total;
      const edit = this.edit(sent);
      this.edits.add(edit, this.scales.total - before, sent);
      this.scales.total = before;
    }
    for (const things of [lists, frames, edits, members, cascades, traits]) this.count += things.length;
  }

  private edit(sent: PackedEdit): Edit {
    if (sent.type === 'PrependFrame') return { ...sent, frames: this.frames.list(sent.frames) };
    if (sent.type !== 'SetAttribute') return sent;
    const attribute = this.frames.one(sent.attribute);
    if (attribute.type !== 'Attribute')
      throw new UnpackError(`it sets a frame of type ${attribute.type} as an attribute`);
    return { ...sent, attribute };
  }
}

/** Makes one sender's messages whole again. It reuses the objects that it is given. */
export class Unpacker {
  private readonly scales: Scales;
  private known: Definitions;
  private next = 0;

  /** `weigh` gives a thing's size, for a reader that must know how much a message stands for. */
  constructor(weigh: Scales['weigh'] = () => 0) {
    this.scales = { weigh, total: 0 };
    this.known = new Definitions(this.scales);
  }

  get hasBegun(): boolean {
    return this.next > 0;
  }

  /** The weight of all that the last message used. */
  get weight(): number {
    return this.scales.total;
  }

  isDue({ number }: Pack): boolean {
    return number === 0 || number === this.next;
  }

  content(pack: Pack, { created, renders, values }: PackedContent): Content {
    const { edits, frames } = this.open(pack);
    return {
      created: created.map((info) => this.info(info)),
      renders: renders.map((sent) => {
        const render = sent as unknown as Render;
        render.edits = edits.list(sent.edits);
        if (sent.frames !== undefined) render.frames = frames.list(sent.frames);
        return render;
      }),
      values: values.map((each) => this.values(each)),
    };
  }

  snapshot(pack: Pack, components: PackedSnapshot): Snapshot {
    const { frames } = this.open(pack);
    return components.map((each) => ({
      ...each,
      info: this.info(each.info),
      values: this.values(each.values),
      frames: frames.list(each.frames),
    }));
  }

  private open(pack: Pack): Definitions {
    if (!this.isDue(pack)) throw new UnpackError('a message before it is missing');
    if (pack.forgets ?? !pack.number) this.known = new Definitions(this.scales);
    if (this.known.count > MOST_DEFINED.things) throw new UnpackError('too much has been defined');
    this.scales.total = 0;
    this.known.add(pack);
    this.next = pack.number + 1;
    return this.known;
  }

  private info({ id, parent, logicalParent, key, traits }: PackedInfo): ComponentInfo {
    const info: ComponentInfo = { id, parent };
    if (logicalParent !== undefined) info.logicalParent = logicalParent;
    if (key !== undefined) info.key = key;
    return Object.assign(info, this.known.traits.one(traits));
  }

  private values(sent: PackedValues): ComponentValues {
    const { members, cascades } = this.known;
    const values = sent as unknown as ComponentValues;
    if (sent.parameters !== undefined) values.parameters = members.list(sent.parameters);
    if (sent.fields !== undefined) values.fields = members.list(sent.fields);
    if (sent.cascades !== undefined) values.cascades = cascades.list(sent.cascades);
    return values;
  }
}
