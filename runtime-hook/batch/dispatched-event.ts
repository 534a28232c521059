/** The event in the arguments of a call of `DispatchEventAsync`. */
export function dispatchedEvent(argsJson: string): { name: string; handler: number } | undefined {
  const [descriptor] = JSON.parse(argsJson) as [{ eventHandlerId?: unknown; eventName?: unknown } | null | undefined];
  const { eventName: name, eventHandlerId: handler } = descriptor ?? {};
  return typeof name === 'string' && typeof handler === 'number' ? { name, handler } : undefined;
}
