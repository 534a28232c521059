/**
 * Lets `replace` see and swap the first value assigned to a property. Until then the property is hidden from
 * enumeration, and afterwards it is an ordinary one. A setter that another tool put there still runs.
 */
export function onAssigned<Owner extends object, Key extends keyof Owner>(
  owner: Owner,
  key: Key,
  replace: (value: NonNullable<Owner[Key]>) => Owner[Key],
): void {
  const earlier = Object.getOwnPropertyDescriptor(owner, key);
  if (earlier && !earlier.configurable) return;
  const assign = (value: Owner[Key]): void => {
    if (earlier) Object.defineProperty(owner, key, earlier);
    else Reflect.deleteProperty(owner, key);
    owner[key] = value && replace(value);
  };
  if (earlier?.value) assign(owner[key]);
  else Object.defineProperty(owner, key, { configurable: true, enumerable: false, get: () => undefined, set: assign });
}
