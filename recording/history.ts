/** A place in a recording. Everything that is added takes the next number. */
export type Moment = number;
export const LIVE: Moment = Infinity;

/** The successive states of one thing. */
export class History<State extends { moment: Moment }> {
  private states: State[] = [];

  get latest(): State | undefined {
    return this.states.at(-1);
  }

  add(state: State): void {
    // An array that has been pushed to has room for 17, and most components never have a second state.
    if (this.states.length) this.states.push(state);
    else this.states = [state];
  }

  at(moment: Moment): State | undefined {
    return this.states[this.countUpTo(moment) - 1];
  }

  /** The first state after a moment. */
  after(moment: Moment): State | undefined {
    return this.states[this.countUpTo(moment)];
  }

  /** The latest states up to a moment, oldest first. */
  lastUpTo(moment: Moment, count: number): State[] {
    const end = this.countUpTo(moment);
    return this.states.slice(Math.max(0, end - count), end);
  }

  all(): readonly State[] {
    return this.states;
  }

  /** Forgets whatever is not needed to answer for `moment` and later. */
  forgetBefore(moment: Moment): void {
    const stale = this.countUpTo(moment) - 1;
    if (stale > 0) this.states = this.states.slice(stale);
  }

  private countUpTo(moment: Moment): number {
    let low = 0;
    let high = this.states.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.states[middle]?.moment ?? LIVE) <= moment) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
