import { cached } from '../../../common/cached.ts';
import { KnownSecrets, SHORTEST_PART, SHORTEST_WORD } from '../../../common/known-secrets.ts';
import { namesInPreview, namesInSheet, outside, showsNames } from '../../../common/name-ranges.ts';
import { withStandIns, type Range } from '../../../common/readings.ts';
import { asRedacted, REDACTED } from '../../../common/redacted.ts';
import type { AttributeFrame } from '../../../protocol/frames.ts';
import {
  holdsSecret,
  isKindWithoutData,
  isSensitiveField,
  isStructuralAttribute,
  looksSecret,
  valueAttributeOf,
} from '../../../protocol/secret-names.ts';
import type { Preview } from '../../../protocol/values.ts';
import type { Saved } from '../entries.ts';
import { htmlOf, tokensOf, type HtmlToken } from '../html-tokens.ts';
import { entryRewriter } from '../rewrite.ts';
import type { Rewriter } from '../rewriter.ts';
import { CodeNames } from './code-names.ts';
import { sensitiveValuesIn } from './in-inputs.ts';
import { rewritePreview, type Piece } from './in-previews.ts';
import { secretsInSentences } from './in-sentences.ts';
import { secretsIn, valuesOf } from './in-text.ts';

/** The hook numbers what it takes out, key by key, which would tell a password's length. */
const NUMBERED = /redacted-\d+/g;
/** A value must follow, since a bare token in Base64 also ends in `=`. */
const QUERY_NAME = /^[\w.$%[\]-]{1,80}(?==[^=])/;

/** A collection's preview is only its type and size, but one under a secret name is not to be opened either. */
const canBeSecret = ({ kind }: Preview): boolean =>
  kind === 'collection' || !(isKindWithoutData(kind) || kind === 'redacted' || kind === 'unknown');

const redacting = (ranges: Iterable<Range>): (Range & { standIn: string })[] =>
  Array.from(ranges, ({ start, end }) => ({ start, end, standIn: REDACTED }));

type Names = (text: string) => Range[];

/** By sort of text, what each has been rewritten to. */
type Results = Record<'texts' | 'messages' | 'sheets' | 'previews' | 'markup', Map<string, string>>;

const MOST_RESULTS = 10_000;

const noResults = (): Results => ({
  texts: new Map(),
  messages: new Map(),
  sheets: new Map(),
  previews: new Map(),
  markup: new Map(),
});

const isFull = (results: Results): boolean => Object.values(results).some(({ size }) => size > MOST_RESULTS);

/**
 * Takes out likely secrets. A secret is known by its name, its look, or the field or the syntax that holds it. A first
 * pass learns the values, which then go wherever they stand, since a password reaches places with harmless names.
 */
export class Secrets implements Rewriter {
  private readonly known = new KnownSecrets();
  private readonly inInputs = new WeakSet<object>();
  private readonly origins = new Set<string>();
  /** Those of the known ones that were learned after the first entries. */
  private readonly late = new KnownSecrets();
  private readonly names = new CodeNames();
  private learnedQueries = new Set<string>();
  /** Most texts come many times. These have been learned from, and those have had their secrets taken out. */
  private seen = noResults();
  private cleaned = noResults();
  private stage: 'learning' | 'learning more' | 'cleaning' = 'learning';

  constructor(all: readonly Saved[], queries: Iterable<string>) {
    this.read(all, queries);
  }

  /** Whether it has learned a secret since the first entries, which what it has already rewritten may hold. */
  get hasLate(): boolean {
    return !this.late.isEmpty;
  }

  private get isLearning(): boolean {
    return this.stage !== 'cleaning';
  }

  private get done(): Results {
    return this.isLearning ? this.seen : this.cleaned;
  }

  /** For the entries that a live recording has gained. `queries` are all that it has. */
  learnFrom(more: readonly Saved[], queries: Iterable<string>): void {
    if (isFull(this.cleaned)) this.cleaned = noResults();
    this.stage = 'learning more';
    this.read(more, queries);
  }

  withoutLate(text: string): string {
    return this.late.removeFrom(text, this.names.inSentence);
  }

  text(text: string, sort: 'node' | 'message' | 'key'): string {
    if (sort === 'key') return this.preview(text);
    if (sort === 'message') return cached(this.done.messages, text, () => this.message(text));
    return cached(this.done.texts, text, () => this.piece({ text, isCut: text.endsWith('…') }));
  }

  /** For advice and ids, whose own `Token="…"` is code. Only the values that were found elsewhere go. */
  advice(text: string): string {
    return this.withoutKnown(text, this.names.inSentence);
  }

  markup(markup: string): string {
    return cached(this.done.markup, markup, () => {
      // A secret that was written into markup unescaped can reach across tokens.
      const across = this.isLearning ? [] : this.known.findIn(markup);
      const broken = across.filter(({ start, end }) => /[<>"']/.test(markup.slice(start, end)));
      const whole = withStandIns(markup, broken);
      const tokens = tokensOf(whole);
      const redacted = htmlOf(tokens.map((token) => this.token(token)));
      return redacted === htmlOf(tokens) ? whole : redacted;
    });
  }

  sheet = (css: string): string =>
    cached(this.done.sheets, css, () => this.piece({ text: css, isCut: false }, namesInSheet));

  attribute(text: string, frame: Pick<AttributeFrame, 'name'>): string {
    if (this.inInputs.has(frame)) return REDACTED;
    if (looksSecret(frame.name)) return this.piece({ text, isCut: false, name: frame.name });
    return isStructuralAttribute(frame.name) ? text : this.text(text, 'node');
  }

  value(value: Preview, names: (string | null | undefined)[]): Preview {
    if (!canBeSecret(value)) return value;
    const redacted = asRedacted(value);
    const name = names.find(holdsSecret);
    if (name && value.kind === 'string')
      rewritePreview(value.text.replace(/ \(\d+ characters\)$/, ''), (piece) => this.piece({ ...piece, name }));
    if (name && value.kind === 'scalar') this.learn(value.text);
    const text = this.textOf(value);
    if ((name ?? names.some(looksSecret)) && !value.type?.startsWith('CancellationToken')) return redacted;
    // Other kinds keep theirs, which tells that an equal value is redacted under every name.
    const isWhole = value.kind === 'string' && text !== value.text && text.replaceAll('"', '') === REDACTED;
    return isWhole ? redacted : { ...value, text };
  }

  address = (url: string): string => this.text(url, 'node');

  /** Any value in a query may be a key or a signature, whatever it is called. Its names stay. */
  request(url: string): string {
    const [place = '', query] = this.text(url, 'node')
      .replace(/#.*/, '')
      .split(/\?(.*)/);
    if (query === undefined) return place;
    const pairs = query === REDACTED ? this.ownPairs(url) : query.split('&');
    const shown = pairs.map((pair) => (pair.includes('=') ? pair.replace(/=.*/, `=${REDACTED}`) : REDACTED));
    return `${place}?${shown.join('&')}`;
  }

  path = (file: string): string => file;

  private read(all: readonly Saved[], queries: Iterable<string>): void {
    this.names.add(all);
    this.learnQueries(new Set(queries));
    for (const saved of all) {
      const { message } = saved.entry;
      if (message.kind === 'page') this.learnOrigin(message.url);
      for (const value of sensitiveValuesIn(saved)) {
        this.inInputs.add(value);
        this.learn(value.text ?? '');
      }
    }
    const visit = entryRewriter(this);
    for (const { entry } of all) visit(entry);
    if (isFull(this.seen)) this.seen = noResults();
    this.stage = 'cleaning';
  }

  private learnOrigin(url: string): void {
    const origin = URL.canParse(url) ? new URL(url).origin : undefined;
    if (origin === undefined || this.origins.has(origin)) return;
    this.origins.add(origin);
    this.cleaned = noResults();
  }

  private learnQueries(queries: Set<string>): void {
    for (const query of queries) if (!this.learnedQueries.has(query)) this.learnQuery(query);
    this.learnedQueries = queries;
  }

  /** A text loses the whole query of an address on the app's own origin. This finds the names in it again. */
  private ownPairs(url: string): string[] {
    const [, query = ''] = /^[^#?]*\?([^#]*)/.exec(url) ?? [];
    return query.split('&').map((pair) => {
      const name = QUERY_NAME.exec(pair)?.[0];
      return name ? `${this.text(name, 'node')}=` : '';
    });
  }

  private textOf({ kind, text }: Preview): string {
    if (kind === 'collection') return text;
    return showsNames(kind, text) ? this.preview(text) : this.withoutKnown(this.preview(text));
  }

  private message(text: string): string {
    for (const { start, end, isDoubtful } of secretsInSentences(text))
      if (!isDoubtful) this.learn(text.slice(start, end));
    const rest = this.piece({ text, isCut: text.endsWith('…') }, this.names.inSentence);
    return withStandIns(rest, redacting(secretsInSentences(rest)));
  }

  private preview(text: string): string {
    return cached(this.done.previews, text, () =>
      this.withoutKnown(
        rewritePreview(text, (piece) => this.piece(piece, piece.isCode ? namesInPreview : undefined)),
        namesInPreview,
      ),
    );
  }

  private piece({ text, isCut, name }: Piece, namesIn?: Names): string {
    if (holdsSecret(name)) this.learn(text, isCut);
    if (text && looksSecret(name)) return REDACTED;
    const spans = secretsIn(text, isCut, this.origins);
    for (const { end, values } of spans) for (const value of values) this.learn(value, isCut && end === text.length);
    if (this.isLearning) return text;
    const found = this.known.findIn(isCut && !text.endsWith('…') ? `${text}…` : text);
    const known = namesIn && found.length ? outside(found, namesIn(text)) : found;
    return withStandIns(text, [...redacting(spans), ...known]).replace(NUMBERED, REDACTED);
  }

  private token(token: HtmlToken): HtmlToken {
    if (token.kind === 'end') return token;
    if (token.kind === 'text' && token.within === 'style') return { ...token, text: this.sheet(token.text) };
    if (token.kind !== 'start') return { ...token, text: this.text(token.text, 'node') };
    const valueOf = (wanted: string): string | undefined => token.attributes.find(({ name }) => name === wanted)?.value;
    const holder = valueAttributeOf(token.name);
    const attributes = token.attributes.map(({ name, value }) => {
      if (name !== holder || !isSensitiveField(valueOf)) return { name, value: this.attribute(value, { name }) };
      this.learn(value);
      return { name, value: value && REDACTED };
    });
    return { ...token, attributes };
  }

  /** Each of its values too, unless that is so short that it could be anything, or is a word of the app's own code. */
  private learnQuery(query: string): void {
    for (const part of query.split(/[?#]/)) {
      const values = part.split('&').flatMap((pair) => valuesOf(pair.slice(pair.indexOf('=') + 1)));
      const telling = [part, ...values].filter((each) => each.length >= SHORTEST_PART && !this.names.include(each));
      for (const each of telling) this.learn(each);
      this.text(`?${part}`, 'node');
    }
  }

  private learn(secret: string, isCut = false): void {
    const isWorthIt = secret.trim().length >= SHORTEST_WORD && !secret.startsWith(REDACTED);
    if (!this.isLearning || !isWorthIt) return;
    const isLate = this.stage === 'learning more' && !this.known.has(secret);
    this.known.add(secret, REDACTED, isCut);
    if (!isLate) return;
    this.late.add(secret, REDACTED, isCut);
    this.cleaned = noResults();
  }

  private withoutKnown(text: string, namesIn?: Names): string {
    return this.isLearning ? text : this.known.removeFrom(text, namesIn).replace(NUMBERED, REDACTED);
  }
}
