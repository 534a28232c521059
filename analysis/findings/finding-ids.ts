import { fullNameOf } from '../../recording/model.ts';
import type { Finding } from './finding.ts';

/** Without what any shell would act on between double quotes. An id counts with or without these. */
export const plainId = (id: string): string => id.replace(/["“”„`$!%\\\p{Cc}]/gu, '');

/** The ids that mute it: its rule's, its own, and the short one that it shares with the same problem in a namesake. */
export const idsOf = ({ rule, subject, fullId }: Finding): string[] => [rule.id, `${rule.id} ${subject}`, fullId];

/** What a baseline knows a finding by. It has no data, no line and no component's number. */
export function baselineKeyOf({ rule, subject, anchor, component, isUnplaced }: Finding): string {
  const where = component.info.type && !isUnplaced ? ` (${fullNameOf(component)})` : '';
  return `${rule.id} ${(anchor ?? subject).replace(/ #\d+/g, '')}${where}`;
}
