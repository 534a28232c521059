/** Puts a proxy in a function's place, and gives a function that takes it out, unless another has been put over it. */
export function wrap<Owner, Key extends keyof Owner>(
  owner: Owner,
  key: Key,
  call: (self: never, args: never, original: () => unknown) => unknown,
): () => void {
  const original = owner[key] as Owner[Key] & ((...args: unknown[]) => unknown);
  let isOn = true;
  const proxy = new Proxy(original, {
    apply(target, self: never, args: never) {
      const proceed = (): unknown => Reflect.apply(target, self, args);
      return isOn ? call(self, args, proceed) : proceed();
    },
  });
  owner[key] = proxy;
  return () => {
    isOn = false;
    if (owner[key] === proxy) owner[key] = original;
  };
}
