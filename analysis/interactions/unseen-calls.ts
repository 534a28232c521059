import { hostOf } from '../../recording/hosts.ts';
import { supplies, type Renderer } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import type { CallCounts } from './interaction.ts';

const isServer = ({ info }: Renderer): boolean => hostOf(info).isRemote;

/** Why a count of calls would be too low. Undefined when all of that kind are recorded. */
export function whyUnseen({ renderers, responses }: Recording, name: keyof CallCounts): string | undefined {
  if (!renderers.every((each) => supplies(each, 'calls')))
    return 'the recording was made before RenderScope recorded calls';
  if (name === 'interop') return undefined;
  const servers = renderers.filter(isServer);
  if (!servers.every((each) => supplies(each, 'tracing')))
    return `the ${name} of a server are recorded only with the current .NET part`;
  const hasServer = servers.length > 0 || responses.all.length > 0;
  return name === 'queries' && !hasServer ? 'queries are recorded only on Blazor Server' : undefined;
}
