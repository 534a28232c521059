import { Ownership } from '../../analysis/components/ownership.ts';
import type { Recording } from '../../recording/recording.ts';
import { warn } from '../output/terminal.ts';

export interface OwnershipFlags {
  own?: string[];
  notOwn?: string[];
  hide?: string[];
}

export function ownershipFrom(recording: Recording, { own = [], notOwn = [], hide }: OwnershipFlags): Ownership {
  const ownership = new Ownership(recording, { ownAssemblies: own, libraryAssemblies: notOwn, hiddenTypes: hide });
  const known = [...ownership.assemblies.keys()];
  for (const name of [...own, ...notOwn]) {
    const isKnown = name.includes('*') || known.some((each) => each.toLowerCase() === name.toLowerCase());
    if (!isKnown) warn(`the recording has no assembly ${name}. It has: ${known.join(', ') || 'none'}`);
  }
  return ownership;
}
