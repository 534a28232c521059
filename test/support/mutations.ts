import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect } from 'vitest';

/** Set `FUZZ` to a factor for a longer run. */
const FACTOR = Number(process.env.FUZZ ?? 1);
const HANG_MS = 20_000;
const MOST_BYTES = 1 << 30;
const EDGES = [0, 1, 2, 0x7f, 0x80, 0xff, 0xffff, 0xffffff, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];

/** Gives a whole number below `limit`. */
export type Pick = (limit: number) => number;

export const oneOf = <Item>(pick: Pick, items: readonly Item[]): Item => items[pick(items.length)]!;

/**
 * Runs seeded rounds. A round may throw only what `isClear` accepts, and is stopped if it hangs. Some rounds must be
 * refused and some must pass, or the mutations do not reach what they are meant for.
 */
export async function fuzz(rounds: number, round: (pick: Pick) => unknown, isClear: (error: Error) => boolean) {
  const outcomes = new Set<string>();
  const faults = new Map<string, number>();
  const peak = process.resourceUsage().maxRSS;
  for (let seed = 1; seed <= rounds * FACTOR; seed++) {
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 64 });
    let used = 0;
    try {
      const run = () => round((limit) => numbers[used++ % numbers.length]! % limit);
      await runInNewContext('run()', { run }, { timeout: HANG_MS });
      outcomes.add('passed');
    } catch (thrown) {
      const error = thrown as Error & { code?: string };
      if (error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') expect.fail(`seed ${seed} hangs`);
      if (isClear(error)) outcomes.add('refused');
      else faults.set(String(error.stack).split('\n').slice(0, 3).join(), seed);
    }
  }
  expect([...faults].map(([fault, seed]) => `seed ${seed}: ${fault}`)).toEqual([]);
  expect([...outcomes].sort()).toEqual(['passed', 'refused']);
  expect((process.resourceUsage().maxRSS - peak) * 1024).toBeLessThan(MOST_BYTES);
}

/** An edge of some range, a near miss, or what stands elsewhere in the same data. */
export const otherNumber = (pick: Pick, old: number, elsewhere: number): number =>
  oneOf(pick, [oneOf(pick, EDGES), old + oneOf(pick, [-4, -1, 1, 4]), old ^ (1 << pick(32)), elsewhere, elsewhere]);

export function mutateBytes(pick: Pick, original: Uint8Array): Uint8Array {
  const bytes = Uint8Array.from(original);
  const view = new DataView(bytes.buffer);
  const place = () => pick(bytes.length - 3) & (pick(2) ? ~3 : ~0);
  for (let left = 1 + pick(3); left > 0; left--) {
    const at = place();
    if (pick(3)) view.setUint32(at, otherNumber(pick, view.getUint32(at, true), view.getUint32(place(), true)), true);
    else bytes[at] = pick(256);
  }
  return pick(10) ? bytes : bytes.subarray(0, pick(bytes.length));
}

type Holder = Record<string, unknown>;

/** Most changes keep to the schema, so that they reach what lies behind the validator. */
export function mutateJson<Data>(pick: Pick, original: Data): Data {
  const data = JSON.parse(JSON.stringify(original)) as Data;
  const byKey = new Map<string, [Holder, string][]>();
  JSON.stringify(data, function (this: Holder, key, value: unknown) {
    const kind = Array.isArray(this) ? `item of ${Object.keys(Object(value)).slice(0, 1).join()}` : key;
    if (key && this !== data)
      byKey
        .set(kind, byKey.get(kind) ?? [])
        .get(kind)!
        .push([this, key]);
    return value;
  });
  for (let left = 1 + pick(4); left > 0; left--) {
    const alike = oneOf(pick, [...byKey.values()]);
    const [holder, key] = oneOf(pick, alike);
    const [other, otherKey] = oneOf(pick, alike);
    const old = holder[key];
    const elsewhere = structuredClone(other[otherKey]);
    const how = pick(8);
    if (how === 0) holder[key] = oneOf(pick, [null, -1, 0.5, '', '__proto__', [], {}, true]);
    else if (how === 1 && Array.isArray(holder)) holder.splice(Number(key), 1);
    else if (how === 1) Reflect.deleteProperty(holder, key);
    else if (typeof old === 'number') holder[key] = otherNumber(pick, old, Number(elsewhere));
    else holder[key] = elsewhere;
  }
  return data;
}
