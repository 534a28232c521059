import type { Moment } from '../../recording/history.ts';
import type { Group, Happening } from './happening.ts';
import type { InteractionKind } from './interaction.ts';

/** A handler's last batch leaves just before its end does. */
const SLACK_MS = 5;

/** Where a happening belongs: after another, or at the start of an interaction of its own. */
export type Placement = { after: Happening; isInferred?: boolean } | { begins: InteractionKind; isInferred?: boolean };

/** When the task of the handler that began a group ended. */
export function endOfHandler({ first }: Group): number {
  const origin = first.kind === 'origin' ? first.origin : undefined;
  return origin ? origin.start + (origin.ms ?? Infinity) : 0;
}

export const isHandling = (group: Group, time: number): boolean =>
  (group.kind === 'event' || group.kind === 'interop') && endOfHandler(group) + SLACK_MS >= time;

function withFollowers(happening: Happening): Happening[] {
  const all = [happening];
  for (const each of all) for (const follower of each.followers ?? []) all.push(follower);
  return all;
}

function lead(leader: Happening | undefined, follower: Happening): void {
  follower.leader?.followers?.delete(follower);
  follower.leader = leader;
  if (!leader) return;
  leader.followers ??= new Set();
  leader.followers.add(follower);
}

/** Keeps each happening in the group of its leader, and notes which groups have changed. */
export class Groups {
  private changed = new Set<Group>();

  /** It takes its followers along. */
  place(happening: Happening, placement: Placement): void {
    if (!!happening.isInferred !== !!placement.isInferred) this.touch(happening);
    happening.isInferred = placement.isInferred;
    if ('begins' in placement) this.begin(happening, placement.begins);
    else if (placement.after !== happening.leader) this.follow(happening, placement.after);
  }

  /** Notes that something about it has changed. */
  touch({ group }: Happening): void {
    if (group) this.changed.add(group);
  }

  takeChanged(): Set<Group> {
    const { changed } = this;
    this.changed = new Set();
    return changed;
  }

  private begin(happening: Happening, kind: InteractionKind): void {
    const { group } = happening;
    if (group?.first !== happening)
      return this.move(happening, undefined, { first: happening, kind, members: new Set() });
    if (group.kind !== kind) this.changed.add(group);
    group.kind = kind;
  }

  private follow(happening: Happening, leader: Happening): void {
    // A forged recording can name a leader that itself follows this one.
    const isCircle = leader.group === happening.group && withFollowers(happening).includes(leader);
    if (leader.group && !isCircle) this.move(happening, leader, leader.group);
    else if (!happening.group) this.begin(happening, 'background');
  }

  private move(happening: Happening, leader: Happening | undefined, group: Group): void {
    lead(leader, happening);
    if (happening.group === group) return;
    this.touch(happening);
    for (const each of withFollowers(happening)) {
      each.group?.members.delete(each);
      each.group = group;
      group.members.add(each);
    }
    this.changed.add(group);
  }
}

const isHeld = (happening: Happening, horizon: Moment): boolean =>
  (happening.kind === 'response' ? happening.response.moment : happening.moment) > horizon;

/** Takes out of a group what the recording has dropped. While any member is left, the first stays to lead them. */
export function forgetMembers({ first, members }: Group, horizon: Moment): void {
  const isOver = ![...members].some((each) => isHeld(each, horizon));
  for (const each of members) {
    if (isHeld(each, horizon) || (each === first && !isOver)) continue;
    for (const follower of isOver ? [] : [...(each.followers ?? [])]) lead(first, follower);
    lead(undefined, each);
    each.group = undefined;
    if (each.kind === 'batch') each.lastEvent = undefined;
    members.delete(each);
  }
}
