export function cached<Key, Item>(cache: Map<Key, Item>, key: Key, make: () => Item): Item {
  let item = cache.get(key);
  if (item === undefined) cache.set(key, (item = make()));
  return item;
}
