import { cached } from '../../../common/cached.ts';
import { KnownSecrets, SHORTEST_PART, SHORTEST_WORD } from '../../../common/known-secrets.ts';
import type { AttributeFrame } from '../../../protocol/frames.ts';
import { isSensitiveField, looksSecret } from '../../../protocol/secret-names.ts';
import type { Preview } from '../../../protocol/values.ts';
import type { Saved } from '../entries.ts';
import { htmlOf, tokensOf, type HtmlToken } from '../html-tokens.ts';
import { entryRewriter } from '../rewrite.ts';
import type { Rewriter } from '../rewriter.ts';
import { sensitiveValuesIn } from './in-inputs.ts';
import { rewritePreview, type Piece } from './in-previews.ts';
import { secretsIn } from './in-text.ts';
import { holdsSecret } from './names.ts';

const REDACTED = 'redacted';

/** The hook numbers what it takes out, key by key, which would tell a password's length. */
const NUMBERED = /redacted-\d+/g;

const canBeSecret = ({ kind }: Preview): boolean =>
  !/^(null|boolean|enum|delegate|component|redacted|unknown)$/.test(kind);

/** As it would stand in a query, and as the app reads it from there. */
const withDecoded = (text: string): string[] => [
  text,
  new URLSearchParams(`_=${text.replaceAll('&', '%26')}`).get('_') ?? '',
];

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
    previews: new Map<string, string>(),
    markup: new Map<string, string>(),
  };
  private isLearning = true;

  constructor(all: readonly Saved[], queries: Iterable<string>) {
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
    return cached(this.done.texts, text, () => this.piece({ text, isCut: text.endsWith('…') }));
  }

  markup(markup: string): string {
    return cached(this.done.markup, markup, () => {
      const tokens = tokensOf(markup);
      const redacted = htmlOf(tokens.map((token) => this.token(token)));
      return redacted === htmlOf(tokens) ? this.withoutKnown(markup) : redacted;
    });
  }

  sheet = (css: string): string => this.text(css, 'node');

  attribute(text: string, frame: Pick<AttributeFrame, 'name'>): string {
    if (this.inInputs.has(frame)) return REDACTED;
    if (looksSecret(frame.name)) return this.piece({ text, isCut: false, name: frame.name });
    // A password such as "password" must not take the input's type with it.
    return /^(type|class)$/.test(frame.name) ? text : this.text(text, 'node');
  }

  value(value: Preview, names: (string | null | undefined)[]): Preview {
    if (!canBeSecret(value)) return value;
    const redacted: Preview = { kind: 'redacted', text: REDACTED, type: value.type };
    const name = names.find(holdsSecret);
    if (name && value.kind === 'string')
      rewritePreview(value.text.replace(/ \(\d+ characters\)$/, ''), (piece) => this.piece({ ...piece, name }));
    const text = value.kind === 'collection' ? value.text : this.preview(value.text);
    if ((name ?? names.some(looksSecret)) && !value.type?.startsWith('CancellationToken')) return redacted;
    return text !== value.text && text.replaceAll('"', '') === REDACTED ? redacted : { ...value, text };
  }

  address = (url: string): string => this.text(url, 'node');

  /** Any value in a query may be a key or a signature, whatever it is called. Its names stay. */
  request(url: string): string {
    const [place = '', query] = this.text(url, 'node')
      .replace(/#.*/, '')
      .split(/\?(.*)/);
    const pairs = query
      ?.split('&')
      .map((pair) => (pair.includes('=') ? pair.replace(/=.*/, `=${REDACTED}`) : REDACTED));
    return pairs ? `${place}?${pairs.join('&')}` : place;
  }

  path = (file: string): string => file;

  private preview(text: string): string {
    return cached(this.done.previews, text, () =>
      this.withoutKnown(rewritePreview(text, (piece) => this.piece(piece))),
    );
  }

  private piece({ text, isCut, name }: Piece): string {
    if (holdsSecret(name)) this.learn(text, isCut);
    if (text && (holdsSecret(name) || looksSecret(name))) return REDACTED;
    let result = '';
    let from = 0;
    for (const { start, end, isDoubtful } of secretsIn(text, isCut, this.origins)) {
      const forms = isDoubtful ? [] : withDecoded(text.slice(start, end));
      for (const form of forms) this.learn(form, isCut && end === text.length);
      if (start >= from) result += this.withoutKnown(text.slice(from, start)) + REDACTED;
      from = Math.max(from, end);
    }
    const rest = text.slice(from);
    return result + (isCut ? this.withoutKnown(`${rest}…`).replace(/…$/, '') : this.withoutKnown(rest));
  }

  private token(token: HtmlToken): HtmlToken {
    if (token.kind === 'end') return token;
    if (token.kind !== 'start') return { ...token, text: this.text(token.text, 'node') };
    const valueOf = (wanted: string): string | undefined => token.attributes.find(({ name }) => name === wanted)?.value;
    const isSensitive = /^(input|meta)$/.test(token.name) && isSensitiveField(valueOf);
    const attributes = token.attributes.map(({ name, value }) => {
      if (!isSensitive || !/^(value|content)$/.test(name)) return { name, value: this.attribute(value, { name }) };
      this.learn(value);
      return { name, value: value && REDACTED };
    });
    return { ...token, attributes };
  }

  /** Each of its values too, unless that is so short that it could be anything. */
  private learnQuery(query: string): void {
    for (const part of query.split(/[?#]/)) {
      const values = part.split('&').flatMap((pair) => withDecoded(pair.slice(pair.indexOf('=') + 1)));
      for (const each of [part, ...values]) if (each.length >= SHORTEST_PART) this.learn(each);
      this.text(`?${part}`, 'node');
    }
  }

  private learn(secret: string, isCut = false): void {
    const isWorthIt = secret.trim().length >= SHORTEST_WORD && !secret.startsWith(REDACTED);
    if (this.isLearning && isWorthIt) this.known.add(secret, REDACTED, isCut);
  }

  private withoutKnown(text: string): string {
    return this.isLearning ? text : this.known.removeFrom(text).replace(NUMBERED, REDACTED);
  }
}
