import { quote } from '../../common/quote.ts';
import type { AttributeFrame, Frame } from '../../protocol/frames.ts';
import SECRET_WORDS from '../../protocol/secret-words.json' with { type: 'json' };
import type { Preview } from '../../protocol/values.ts';
import { touchesOf } from '../diff/touches.ts';
import type { Saved } from './entries.ts';
import { entryRewriter } from './rewrite.ts';
import type { Rewriter } from './rewriter.ts';

const REDACTED = 'redacted';

/** The .NET part embeds the same list. */
const SECRET_NAME = new RegExp(SECRET_WORDS.join('|'));
/** These say something about a secret, and are shown on the page. */
const ABOUT_A_SECRET =
  /(label|placeholder|message|error|hint|title|icon|class|style|type|url|id|name|prompt|caption)s?$/;
const SECRET_FORMS = {
  jsonWebToken: /\beyJ[\w-]{8,}(\.[\w-]+){0,2}/,
  bearerToken: /(?<=\bBearer )[\w.~+/-]{8,}=*/,
  keyWithKnownPrefix: /\b(sk|pk|rk)[-_](live|test|proj|ant)[-_][\w-]{10,}|\bgh[pousr]_\w{20,}|\bAKIA[A-Z\d]{16}/,
  inConnectionString: /(?<=\b(password|pwd|secret|\w{0,12}token|api_?key|accountkey|sharedaccesskey|sig)=)[^;&\s"'<>]+/,
  inAddress: /(?<=:\/\/[^\s:/@]{1,64}:)[^\s@/]+(?=@)/,
};
const SECRET_TEXT = new RegExp(
  Object.values(SECRET_FORMS)
    .map(({ source }) => source)
    .join('|'),
  'gi',
);
/** A member or an entry inside a preview, with its value: `Name = "x"`, or `["name", "x"]`. */
const NESTED = /(\w{1,80}) = ("(?:[^"\\]|\\.)*"…?|[\w.:+-]+)|\["([^"\\]{1,80})", ("(?:[^"\\]|\\.)*"…?)/g;
const INPUT_TAG = /<input\b[^<>]*>/gi;
const VALUE_IN_TAG = /(\svalue\s*=\s*)("[^"]*"|'[^']*'|[^\s>]+)/i;

/** A shorter secret is looked for only as a whole value, since it could be a part of anything. */
const SHORTEST_PART = 6;
const SHORTEST_TEXT = 3;
/** A preview inside another shows this much of a string. */
const NESTED_LENGTH = 39;

const letters = (name: string | null | undefined): string => (name ?? '').toLowerCase().replace(/[^a-z\d]/g, '');
const looksSecret = (name: string | null | undefined): boolean => SECRET_NAME.test(letters(name));
const holdsSecret = (name: string | null | undefined): boolean =>
  looksSecret(name) && !ABOUT_A_SECRET.test(letters(name));

const canBeSecret = ({ kind, type = '' }: Preview): boolean =>
  !/^(null|boolean|enum|delegate|component|redacted|unknown)$/.test(kind) && !type.startsWith('CancellationToken');

/** The characters of a string's preview, still escaped. */
const inside = (text: string): string => /^"((?:[^"\\]|\\.)*)"/.exec(text)?.[1] ?? '';

function isSecretInput(attributes: Iterable<Pick<AttributeFrame, 'name' | 'text'>>): boolean {
  return [...attributes].some(
    ({ name, text }) =>
      /^(type|name|id|autocomplete)$/i.test(name) &&
      (looksSecret(text) || /^(one-time-code|cc-(number|csc))$/.test(text ?? '')),
  );
}

const isSecretTag = (tag: string): boolean =>
  isSecretInput([...tag.matchAll(/([\w-]+)\s*=\s*["']?([^"'\s>]*)/g)].map(([, name = '', text]) => ({ name, text })));

/**
 * Finds likely secrets, then takes them out. A secret is known by its name, its look, or the input that holds it. Its value
 * is then also taken out wherever else it stands, since a password reaches fields and texts with harmless names.
 */
export class Secrets implements Rewriter {
  private readonly wholes = new Set<string>();
  /** By their first characters. */
  private readonly parts = new Map<string, Set<string>>();
  private readonly inInputs = new WeakSet<object>();

  private readonly learnValues = entryRewriter({
    text: (text) => text,
    markup: (markup) => markup,
    attribute: (text) => text,
    address: (url) => url,
    path: (file) => file,
    value: (value, names) => this.learnValue(value, names),
  });

  /** Call for every entry, before any is rewritten. */
  learn({ entry, batch }: Saved): void {
    const { message } = entry;
    const renders = message.kind === 'batch' ? message.batch.renders : [];
    for (const { frames } of message.kind === 'renderer' ? (message.snapshot ?? []) : []) this.learnInputs(frames);
    for (const { frames = [], edits } of renders) {
      this.learnInputs(frames);
      for (const edit of edits) if (edit.type === 'PrependFrame') this.learnInputs(edit.frames);
    }
    for (const render of batch?.renders ?? []) {
      if (!render.edits.some((edit) => edit.type === 'SetAttribute' && /^(value|type)$/.test(edit.attribute.name)))
        continue;
      for (const { before, after } of touchesOf(render).touches)
        for (const node of [before, ...after])
          if (node?.kind === 'element' && node.name === 'input') this.learnInput([...node.attributes.values()]);
    }
    this.learnValues(entry);
  }

  text(text: string, sort: 'node' | 'message' | 'key'): string {
    if (sort === 'key') return this.previewText(text);
    return text.trim().length >= SHORTEST_TEXT && this.wholes.has(text.trim()) ? REDACTED : this.withoutParts(text);
  }

  markup(markup: string): string {
    return this.withoutParts(
      markup.replace(INPUT_TAG, (tag) => (isSecretTag(tag) ? tag.replace(VALUE_IN_TAG, `$1"${REDACTED}"`) : tag)),
    );
  }

  attribute(text: string, frame: Pick<AttributeFrame, 'name'>): string {
    if (this.inInputs.has(frame) || looksSecret(frame.name)) return REDACTED;
    // A password such as "password" must not take the input's type with it.
    return /^(type|class)$/.test(frame.name) ? text : this.text(text, 'node');
  }

  value(value: Preview, names: (string | null | undefined)[]): Preview {
    if (!canBeSecret(value)) return value;
    const isSecret = names.some(looksSecret) || (value.kind === 'string' && this.wholes.has(inside(value.text)));
    return isSecret
      ? { kind: 'redacted', text: REDACTED, type: value.type }
      : { ...value, text: this.previewText(value.text) };
  }

  address = (url: string): string => this.withoutParts(url);
  path = (file: string): string => file;

  private previewText(text: string): string {
    const shown = (name: string | undefined, value: string): boolean =>
      !(looksSecret(name) && !/^(true|false|null)$/.test(value)) && !this.wholes.has(inside(value));
    const outer = this.wholes.has(inside(text)) ? REDACTED : text;
    return this.withoutParts(
      outer.replace(NESTED, (all, a?: string, b?: string, c?: string, d?: string) =>
        shown(a ?? c, b ?? d ?? '') ? all : all.slice(0, -(b ?? d ?? '').length) + REDACTED,
      ),
    );
  }

  private withoutParts(text: string): string {
    let result = '';
    let from = 0;
    for (let at = 0; this.parts.size && at <= text.length - SHORTEST_PART; at++) {
      const found = [...(this.parts.get(text.slice(at, at + SHORTEST_PART)) ?? [])].filter((part) =>
        text.startsWith(part, at),
      );
      if (!found.length) continue;
      const longest = Math.max(...found.map(({ length }) => length));
      // What was learnt from a preview is cut short, and the rest of that secret follows it.
      const rest = longest >= NESTED_LENGTH ? (/^[^\s"'<>]*/.exec(text.slice(at + longest))?.[0].length ?? 0) : 0;
      result += text.slice(from, at) + REDACTED;
      from = at + longest + rest;
      at = from - 1;
    }
    return (result + text.slice(from)).replace(SECRET_TEXT, REDACTED);
  }

  private note(secret: string): void {
    for (const form of secret && secret !== REDACTED
      ? [secret, inside(quote(secret)), secret.slice(0, NESTED_LENGTH)]
      : []) {
      this.wholes.add(form);
      const start = form.slice(0, SHORTEST_PART);
      if (form.length >= SHORTEST_PART) this.parts.set(start, (this.parts.get(start) ?? new Set<string>()).add(form));
    }
  }

  private learnValue(value: Preview, names: (string | null | undefined)[]): Preview {
    if (value.kind === 'string' && names.some(holdsSecret)) this.note(inside(value.text));
    if (value.kind !== 'object') return value;
    for (const [, member, memberValue, key, keyValue] of value.text.matchAll(NESTED))
      if (holdsSecret(member ?? key)) this.note(inside(memberValue ?? keyValue ?? ''));
    return value;
  }

  private learnInput(attributes: AttributeFrame[]): void {
    const value = attributes.find(({ name }) => name === 'value');
    if (
      !value?.text ||
      !isSecretInput(attributes) ||
      attributes.some(({ name, text }) => name === 'type' && /^(checkbox|radio|button|submit)$/.test(text ?? ''))
    )
      return;
    this.inInputs.add(value);
    this.note(value.text);
  }

  private learnInputs(frames: readonly Frame[]): void {
    frames.forEach((frame, index) => {
      if (frame.type === 'Element' && frame.name === 'input')
        this.learnInput(frames.slice(index + 1, index + frame.length).filter((each) => each.type === 'Attribute'));
    });
  }
}
