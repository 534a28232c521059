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

/**
 * Takes out likely secrets. A secret is known by its name, its look, or the field or the syntax that holds it. A first
 * pass learns the values, which then go wherever they stand, since a password reaches places with harmless names.
 */
export class Secrets implements Rewriter {
  private readonly known = new KnownSecrets();
  private readonly inInputs = new WeakSet<object>();
  private readonly origins = new Set<string>();
  /** The results so far, since most texts come many times. */
  private readonly done = {
    texts: new Map<string, string>(),
    messages: new Map<string, string>(),
    sheets: new Map<string, string>(),
    previews: new Map<string, string>(),
    markup: new Map<string, string>(),
  };
  private readonly names: CodeNames;
  private isLearning = true;

  constructor(all: readonly Saved[], queries: Iterable<string>) {
    this.names = new CodeNames(all);
    for (const query of queries) this.learnQuery(query);
    for (const saved of all) {
      const { message } = saved.entry;
      if (message.kind === 'page' && URL.canParse(message.url)) this.origins.add(new URL(message.url).origin);
      for (const value of sensitiveValuesIn(saved)) {
        this.inInputs.add(value);
        this.learn(value.text ?? '');
      }
    }
    const visit = entryRewriter(this);
    for (const { entry } of all) visit(entry);
    for (const results of Object.values(this.done)) results.clear();
    this.isLearning = false;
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
    return text !== value.text && text.replaceAll('"', '') === REDACTED ? redacted : { ...value, text };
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
    if (this.isLearning && isWorthIt) this.known.add(secret, REDACTED, isCut);
  }

  private withoutKnown(text: string, namesIn?: Names): string {
    return this.isLearning ? text : this.known.removeFrom(text, namesIn).replace(NUMBERED, REDACTED);
  }
}
