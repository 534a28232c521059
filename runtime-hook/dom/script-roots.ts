/** The elements that the page's scripts have put roots into, in order. */
const containers: WeakRef<Node>[] = [];

export function watchScriptRoots(functions: { add(this: unknown, ...args: unknown[]): unknown }): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- the proxy passes `this` on
  functions.add = new Proxy(functions.add, {
    apply(add, self, args: unknown[]) {
      // Blazor refuses a call with no parameters before it gives the element a number.
      if (args[2]) containers.push(new WeakRef(args[0] instanceof Node ? args[0] : new Comment()));
      return Reflect.apply(add, self, args);
    },
  });
}

/** Blazor numbers them from 1. */
export const scriptRootContainer = (number: number): WeakRef<Node> | undefined => containers[number - 1];
