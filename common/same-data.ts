type Data = Record<string, unknown>;

/** Whether two values would be the same JSON, the order of members aside. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((each, at) => isSameData(each, b[at]));
  let balance = 0;
  for (const name in a) {
    const own = (a as Data)[name];
    if (own === undefined) continue;
    if (!isSameData(own, (b as Data)[name])) return false;
    balance++;
  }
  for (const name in b) if ((b as Data)[name] !== undefined) balance--;
  return balance === 0;
}
