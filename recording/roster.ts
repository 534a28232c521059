import { countUpTo } from '../common/count-up-to.ts';
import { LIVE, type Moment } from './history.ts';

const BLOCK_SIZE = 256;

/** What a roster needs of a component. */
interface Lifetime {
  info: { id: number };
  born: Moment;
  gone?: Moment;
}

/** Components that went one after another. A search skips a block whose members all came later, or all went earlier. */
interface Block<Component> {
  components: Component[];
  firstBorn: Moment;
  lastGone: Moment;
}

const goneAt = ({ gone = LIVE }: Lifetime): Moment => gone;
const byId = (a: Lifetime, b: Lifetime): number => a.info.id - b.info.id;

/** Components that come and go. Finding those of one moment costs the same however many have gone before. */
export class Roster<Component extends Lifetime> {
  /** When the first of them was born. */
  since: Moment = LIVE;

  /** Those that had not gone when they were last looked at. */
  private readonly present = new Set<Component>();
  private readonly blocks: Block<Component>[] = [];

  add(component: Component): void {
    if (component.gone === undefined) this.present.add(component);
    this.since = Math.min(this.since, component.born);
  }

  /** Those that were alive at a moment, or went at that very moment, in the order of their ids. */
  around(moment: Moment): Component[] {
    this.fileGone();
    const first = countUpTo(this.blocks, ({ lastGone }) => lastGone < moment);
    const gone = this.blocks
      .slice(first)
      .flatMap(({ firstBorn, components }) => (firstBorn > moment ? [] : components));
    return [...gone, ...this.present].filter((each) => each.born <= moment && goneAt(each) >= moment).sort(byId);
  }

  aliveAt(moment: Moment): Component[] {
    return this.around(moment).filter(({ gone }) => gone === undefined || gone > moment);
  }

  /** All of them, in the order of their ids. */
  [Symbol.iterator](): Iterator<Component> {
    return [...this.blocks.flatMap(({ components }) => components), ...this.present].sort(byId).values();
  }

  forgetUpTo(horizon: Moment): void {
    this.fileGone();
    this.blocks.splice(
      0,
      countUpTo(this.blocks, ({ lastGone }) => lastGone <= horizon),
    );
    const [first] = this.blocks;
    if (first) first.components = first.components.filter((each) => goneAt(each) > horizon);
  }

  private fileGone(): void {
    const gone = [...this.present].filter((each) => each.gone !== undefined).sort((a, b) => goneAt(a) - goneAt(b));
    for (const component of gone) {
      this.present.delete(component);
      let block = this.blocks.at(-1);
      if (!block || block.components.length >= BLOCK_SIZE) {
        block = { components: [], firstBorn: LIVE, lastGone: 0 };
        this.blocks.push(block);
      }
      block.components.push(component);
      block.firstBorn = Math.min(block.firstBorn, component.born);
      block.lastGone = goneAt(component);
    }
  }
}
