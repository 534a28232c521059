/** Members whose values differ from run to run, whatever is typed. */
const OF_THE_RUN = /^(document|id|origin|after|work|span)$/;

/**
 * A run of code is recorded only if it takes long enough, and the end of a wait only with such a run. So either can be
 * missing from one of two equal visits. They have nothing but a method's name and times.
 */
const dependsOnTiming = (value: unknown): value is { name?: string } =>
  ['code', 'resumed'].includes((value as { kind?: string } | null)?.kind ?? '');

/** The names in the records that `textsIn` leaves out. */
export function timedNamesIn(messages: unknown): string[] {
  const names: string[] = [];
  JSON.stringify(messages, (_, value: unknown) => {
    if (dependsOnTiming(value)) names.push(value.name ?? '');
    return value;
  });
  return names;
}

/** Each text in some messages, and each size, under the name of its member. Stand-ins lose their numbers. */
export function textsIn(messages: unknown): Set<string> {
  const texts = new Set<string>();
  JSON.stringify(messages, (name, value: unknown) => {
    if (dependsOnTiming(value)) return undefined;
    if ((typeof value === 'string' && !OF_THE_RUN.test(name)) || name === 'bytes')
      texts.add(`${name}: ${String(value)}`.replace(/redacted-\d+/g, 'redacted').replace(/[\da-f-]{36}/g, 'id'));
    return value;
  });
  return texts;
}

/** What only one of two runs has. Where they differ only in a secret, that is what tells of it. */
export const differences = (one: Set<string>, other: Set<string>): string[] =>
  [...one, ...other].filter((text) => !one.has(text) || !other.has(text));
