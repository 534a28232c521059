// Blazor keeps its own tree on the DOM's nodes, under symbols with no names. They are known by what they hold.

function findUnderSymbol<Value>(node: Node, isWanted: (value: unknown) => value is Value): [symbol, Value] | undefined {
  for (const symbol of Object.getOwnPropertySymbols(node)) {
    const value: unknown = Reflect.get(node, symbol);
    if (isWanted(value)) return [symbol, value];
  }
  return undefined;
}

const isList = (value: unknown): value is Node[] => Array.isArray(value);

let symbols: { parent: symbol; children: symbol } | undefined;

/** A component or a markup block is a comment, and its children follow it in the DOM. */
export function logicalChildren(node: Node): Node[] {
  if (symbols) return (Reflect.get(node, symbols.children) as Node[] | undefined) ?? [];
  return findUnderSymbol(node, isList)?.[1] ?? [];
}

export function logicalParent(node: Node): Node | undefined {
  if (symbols) return Reflect.get(node, symbols.parent) as Node | undefined;
  const isParent = (value: unknown): value is Node => value instanceof Node && logicalChildren(value).includes(node);
  const parent = findUnderSymbol(node, isParent);
  const children = parent && findUnderSymbol(parent[1], isList);
  if (parent && children) symbols = { parent: parent[0], children: children[0] };
  return parent?.[1];
}

/** What Blazor read from the marker of a server-rendered root. */
export interface Descriptor {
  start: Node;
  type: string;
  uniqueId?: number;
  sequence?: number;
}

export function descriptorOf(node: Node): Descriptor | undefined {
  const startsHere = (value: unknown): value is Descriptor =>
    (value as Partial<Descriptor> | undefined)?.start === node;
  return findUnderSymbol(node, startsHere)?.[1];
}

/** The elements and texts that stand for a node on the page, in order. */
export function visibleNodes(node: Node): Node[] {
  const found: Node[] = [];
  const stack = [node];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (!(next instanceof Comment)) found.push(next);
    else for (const child of logicalChildren(next).toReversed()) stack.push(child);
  }
  return found;
}
