import { isSameData } from '../../common/same-data.ts';

/** Beyond this many with the same two marks, the oldest is no longer found, and would be defined again. */
const MOST_ALIKE = 8;

export type Mark = string | number | null | undefined;

/** Gives the things of one kind their numbers. Equal things get the same one. */
export class Numbering<Thing> {
  /** The characters in the marks of all things. */
  characters = 0;
  private readonly things: Thing[] = [];
  private readonly byMarks = new Map<Mark, Map<Mark, number[]>>();
  private sent = 0;

  get count(): number {
    return this.things.length;
  }

  /** The marks are two members that tell most things apart. The first takes the fewer values. */
  of(thing: Thing, coarse: Mark, fine: Mark): number {
    let group = this.byMarks.get(coarse);
    if (!group) {
      group = new Map();
      this.byMarks.set(coarse, group);
    }
    const alike = group.get(fine);
    if (alike) for (const number of alike) if (isSameData(this.things[number], thing)) return number;

    const number = this.things.push(thing) - 1;
    if (typeof fine === 'string') this.characters += fine.length;
    if (!alike) group.set(fine, [number]);
    else if (alike.unshift(number) > MOST_ALIKE) alike.pop();
    return number;
  }

  /** Those that are new since the last call. */
  takeNew(): Thing[] {
    const fresh = this.things.slice(this.sent);
    this.sent = this.things.length;
    return fresh;
  }
}
