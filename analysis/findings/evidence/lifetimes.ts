import type { Component, RecordedBatch } from '../../../recording/model.ts';

/** Whether components may have gone since the batch before: with this one, with the last page, or unrecorded. */
export const mayFollowLosses = ({ disposed, serial, missed }: RecordedBatch): boolean =>
  disposed.length > 0 || serial === 1 || missed > 0;

export const hasGoneBy = ({ gone = Infinity }: Component, { moment }: RecordedBatch): boolean => gone <= moment;
