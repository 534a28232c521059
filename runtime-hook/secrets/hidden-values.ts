import { cached } from '../../common/cached.ts';
import type { ComponentValues } from '../../protocol/components.ts';
import type { Member, Preview } from '../../protocol/values.ts';
import { mayBeKey } from './key-words.ts';

/** A value inside an object's preview: a literal, what follows a member's name, or a number in a tuple. */
const PIECE = /"(?:[^"\\]|\\.)*"…?|'(?:[^'\\]|\\.{1,5})'|(?<== )[^\s",]+|(?<=[([]|, )(?:-?\d[^\s,)\]]*|true|false)/g;

/**
 * Which values are hidden. `all` takes any that is new or has changed, while the app answers a key. `changed` takes those
 * that have changed or look like keys, and `keys` only the latter.
 */
export type Suspicion = 'all' | 'changed' | 'keys' | 'none';

/** When values were read, and how many keys .NET had heard by then. */
export interface Reading {
  time: number;
  heard: number;
}

/** Gives the text that stands for another. */
export type StandIns = (content: string) => string;

interface Hidden {
  /** The value as it is. */
  text: string;
  shown: Preview;
  /** By their places in the preview. */
  pieces: Map<number, { text: string; standIn: string }>;
}

const piecesOf = ({ kind, text }: Preview): string[] => (kind === 'object' ? (text.match(PIECE) ?? []) : [text]);

const contentOf = (piece: string): string => (/^["']/.test(piece) ? piece.slice(1, -1) : piece);

const holdsData = ({ kind }: Preview): boolean => !/^(null|component|delegate|redacted|unknown)$/.test(kind);

function withPiecesHidden(value: Preview, pieces: Hidden['pieces']): Preview {
  let index = 0;
  function shown(piece: string): string {
    const standIn = pieces.get(index++)?.standIn;
    if (!standIn) return piece;
    return piece.startsWith('"') ? `"${standIn}"` : standIn;
  }
  if (value.kind === 'object') return { ...value, text: value.text.replace(PIECE, shown) };
  return { kind: value.kind === 'string' ? 'string' : 'redacted', text: shown(value.text), type: value.type };
}

/** Gives each value to `rewrite` with its place, which is the same in every batch. */
function mapValues(values: ComponentValues, rewrite: (place: string, value: Preview) => Preview): ComponentValues {
  const { id, parameters, fields, cascades, provides } = values;
  const members = <Each extends Pick<Member, 'name' | 'value' | 'state'>>(
    part: string,
    list?: Each[],
  ): Each[] | undefined =>
    list?.map((member) => ({
      ...member,
      value: rewrite(`${part} ${member.name}`, member.value),
      state: members(`${part} ${member.name}`, member.state),
    }));
  return {
    id,
    parameters: members('parameters', parameters),
    fields: members('fields', fields),
    cascades: cascades?.map((each) => ({ ...each, value: rewrite(`cascades ${each.property}`, each.value) })),
    provides: provides && { ...provides, value: rewrite('provides Value', provides.value) },
  };
}

/** The values of one renderer's components that keys have set. Each stays hidden for as long as it is held. */
export class HiddenValues {
  /** By component, its values as they were last sent. */
  private readonly last = new Map<number, { values: ComponentValues; reading: Reading }>();
  private readonly hidden = new Map<number, Map<string, Hidden>>();
  /** The components that may hold a key where no text shows it. A fingerprint would tell when that key comes again. */
  private readonly suspects = new Set<number>();

  get isEmpty(): boolean {
    return !this.hidden.size;
  }

  /** A key that is held anywhere can be handed on at any time. */
  get holdsKey(): boolean {
    return [...this.hidden.values()].some((places) =>
      [...places.values()].some(({ text, shown }) => mayBeKey({ kind: shown.kind, text })),
    );
  }

  /** A handler can store a key and render nothing. So the first values after it are still suspect. */
  isStale(component: number, heard: number): boolean {
    return (this.last.get(component)?.reading.heard ?? heard) < heard;
  }

  lastReadAt(component: number): number | undefined {
    return this.last.get(component)?.reading.time;
  }

  knows(component: number): boolean {
    return this.last.has(component);
  }

  at(component: number, place: string): Hidden | undefined {
    return this.hidden.get(component)?.get(place);
  }

  /** What a component's hidden values read as, each with its stand-in. */
  contentsOf(component: number): [content: string, standIn: string][] {
    const pieces = [...(this.hidden.get(component)?.values() ?? [])].flatMap((each) => [...each.pieces.values()]);
    return pieces.map(({ text, standIn }) => [contentOf(text), standIn]);
  }

  forget(component: number): void {
    this.last.delete(component);
    this.hidden.delete(component);
    this.suspects.delete(component);
  }

  /** Notes the values, and gives them as they may be sent. */
  take(values: ComponentValues, suspicion: Suspicion, reading: Reading, standIns: StandIns): ComponentValues {
    const { id, parameters, fields, cascades, provides } = values;
    const earlier = this.last.get(id);
    const was = earlier?.values;
    const merged = was && {
      id,
      parameters: parameters ?? was.parameters,
      fields: fields ?? was.fields,
      cascades: cascades ?? was.cascades,
      provides: provides ?? was.provides,
    };
    this.last.set(id, { values: merged ?? values, reading: fields ? reading : (earlier?.reading ?? reading) });
    if (suspicion !== 'none') this.suspects.add(id);
    if (!this.suspects.has(id)) return values;

    const hadHidden = this.hidden.has(id);
    const before = new Map<string, Preview>();
    if (was) mapValues(was, (place, value) => cached(before, place, () => value));
    const places = cached(this.hidden, id, () => new Map<string, Hidden>());
    const shown = mapValues(values, (place, value) => {
      const hidden = hiddenOf(
        value,
        { place, before: before.get(place), hidden: places.get(place) },
        suspicion,
        standIns,
      );
      if (hidden) places.set(place, hidden);
      else places.delete(place);
      const mayHaveCaptured = suspicion === 'all' || mayBeKey({ kind: 'object', text: value.captures ?? '' });
      const isWatched = suspicion !== 'none' || hadHidden;
      return withoutFingerprint(hidden?.shown ?? (isWatched && mayHaveCaptured ? withoutCaptures(value) : value));
    });
    if (!places.size) this.hidden.delete(id);
    return shown;
  }
}

/** A lambda can have captured a key in any form. */
export const withoutCaptures = (value: Preview): Preview =>
  value.captures ? { ...value, captures: undefined } : value;

const withoutFingerprint = (value: Preview): Preview =>
  value.fingerprint === undefined ? value : { ...value, fingerprint: undefined };

interface Past {
  place: string;
  before?: Preview;
  hidden?: Hidden;
}

function hiddenOf(value: Preview, past: Past, suspicion: Suspicion, standIns: StandIns): Hidden | undefined {
  const { place, before, hidden } = past;
  if (hidden?.text === value.text) return hidden;
  if (!holdsData(value) || before?.text === value.text) return undefined;
  const isInAnyForm = suspicion === 'all' || (suspicion === 'changed' && !!before);
  const isSuspect = isInAnyForm || ((suspicion !== 'none' || !!hidden) && mayBeKey(value, place));
  const earlier = before ? piecesOf(before) : [];
  const pieces: Hidden['pieces'] = new Map();
  for (const [index, text] of piecesOf(value).entries()) {
    const old = hidden?.pieces.get(index);
    const hasGrown =
      !!old && text.startsWith('"') && old.text.length > '"x"'.length && text.includes(contentOf(old.text));
    if (old?.text === text) pieces.set(index, old);
    else if (hasGrown || (isSuspect && text !== earlier[index]))
      pieces.set(index, { text, standIn: standIns(contentOf(text)) });
  }
  return pieces.size ? { text: value.text, shown: withPiecesHidden(value, pieces), pieces } : undefined;
}
