import { Analysis } from '../../analysis/analysis.ts';
import type { Recording } from '../../recording/recording.ts';
import { warn } from '../output/terminal.ts';

export interface OwnershipFlags {
  own?: string[];
  notOwn?: string[];
  hide?: string[];
}

export function analysisFor(recording: Recording, { own = [], notOwn = [], hide }: OwnershipFlags): Analysis {
  const analysis = new Analysis(recording, { ownAssemblies: own, libraryAssemblies: notOwn, hiddenTypes: hide });
  const known = [...analysis.ownership.assemblies.keys()];
  for (const name of [...own, ...notOwn]) {
    const isKnown = name.includes('*') || known.some((each) => each.toLowerCase() === name.toLowerCase());
    if (!isKnown) warn(`the recording has no assembly ${name}. It has: ${known.join(', ') || 'none'}`);
  }
  return analysis;
}
