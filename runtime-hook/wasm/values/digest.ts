const TABLE_WORDS = 256;
/** A result fits the small integers of the JavaScript engine. */
const RESULT_MASK = 0x3fffffff;

/** Random for each page, and never sent: four tables, then the seed. */
let key: Int32Array | undefined;

const keyOfPage = (): Int32Array => (key ??= crypto.getRandomValues(new Int32Array(4 * TABLE_WORDS + 1)));

export const beginDigest = (): number => keyOfPage()[4 * TABLE_WORDS] ?? 0;

export function mix(digest: number, word: number): number {
  const product = Math.imul(digest ^ word, 0x9e3779b1);
  return (product ^ (product >>> 15)) + 1;
}

/** Mixing can be undone, so a value that a reader knows would give the seed away. The random tables prevent that. */
export function endDigest(digest: number): number {
  const tables = keyOfPage();
  let result = 0;
  for (let byte = 0; byte < 4; byte++) result ^= tables[byte * TABLE_WORDS + ((digest >>> (byte * 8)) & 0xff)] ?? 0;
  return result & RESULT_MASK;
}
