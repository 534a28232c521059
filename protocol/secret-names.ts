import SECRET_WORDS from './secret-words.json' with { type: 'json' };

/** The .NET part embeds the same list. */
const SECRET_NAME = /* @__PURE__ */ new RegExp(SECRET_WORDS.join('|'));

export const lettersOf = (name: string | null | undefined): string =>
  (name ?? '').toLowerCase().replace(/[^a-z\d]/g, '');

export const looksSecret = (name: string | null | undefined): boolean => SECRET_NAME.test(lettersOf(name));

/** Whether a form field takes a password, a card's number or a one-time code, going by its attributes. */
export function isSensitiveField(attribute: (name: string) => string | null | undefined): boolean {
  if (/^(checkbox|radio|button|submit|reset|file)$/i.test(attribute('type') ?? '')) return false;
  const isCardOrCode = /(^|\s)(cc-number|cc-csc|one-time-code)(\s|$)/i.test(attribute('autocomplete') ?? '');
  return isCardOrCode || ['type', 'name', 'id', 'autocomplete'].some((name) => looksSecret(attribute(name)));
}
