import type { Unpacker } from '../../protocol/unpacker.ts';
import type { Envelope, SourceLocations } from './dotnet-messages.ts';

/** Gives a message of protocol 2 the members that it has in protocol 1. */
export function makeWhole(message: Envelope, unpacker: Unpacker): void {
  if (message.kind !== 'batch' && message.kind !== 'snapshot') return;
  const { packed, places } = message;
  if (message.kind === 'batch' && packed?.content)
    message.content = { ...packed.content, ...unpacker.content(packed.pack, packed.content) };
  if (message.kind === 'snapshot' && packed?.snapshot)
    message.snapshot = unpacker.snapshot(packed.pack, packed.snapshot);
  if (!places) return;
  const sources: SourceLocations = {};
  for (const { source, components } of places) for (const id of components) sources[id] = source;
  message.sources = sources;
}
