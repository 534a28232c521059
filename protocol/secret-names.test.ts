// dotnet/Tests/SecretTests.cs runs the same cases.
import { expect, test } from 'vitest';
import { KnownSecrets } from '../common/known-secrets.ts';
import CASES from '../test/samples/secret-cases.json' with { type: 'json' };
import { holdsSecret, isSecretInQuery, isSensitiveField, looksSecret } from './secret-names.ts';

function knowing(secret: string): KnownSecrets {
  const known = new KnownSecrets();
  known.add(secret, 'redacted');
  return known;
}

test.each(CASES.names)('the name $name', (expected) => {
  const { name } = expected;
  expect({
    name,
    looksSecret: looksSecret(name),
    holdsSecret: holdsSecret(name),
    inQuery: isSecretInQuery(name),
  }).toEqual(expected);
});

test.each(CASES.fields)('a field with $attributes', ({ attributes, isSensitive }) => {
  expect(isSensitiveField((name) => (attributes as Record<string, string | undefined>)[name])).toBe(isSensitive);
});

test.each(CASES.removals)('$secret is taken out of $text', ({ secret, text, shown }) => {
  expect(knowing(secret).removeFrom(text)).toBe(shown);
});

test.each(CASES.previews)('the names stay in $text', ({ secret, text, shown }) => {
  expect(knowing(secret).removeFromPreview(text)).toBe(shown);
});
