// Dates and times from .NET ticks, in ISO order so that they read the same in every culture.

const TICKS_PER_SECOND = 10_000_000n;
const TICKS_PER_MINUTE = 600_000_000n;
const TICKS_PER_DAY = 864_000_000_000n;
const DAYS_BEFORE_1970 = 719_162;
const MS_PER_DAY = 86_400_000;

const twoDigits = (value: number | bigint): string => String(value).padStart(2, '0');

export const formatDate = (dayNumber: number): string =>
  new Date((dayNumber - DAYS_BEFORE_1970) * MS_PER_DAY).toISOString().slice(0, 10);

/** The time of day, with only as many decimals as it needs. */
export function formatTime(ticks: bigint): string {
  const seconds = (ticks % TICKS_PER_DAY) / TICKS_PER_SECOND;
  const fraction = `.${String(ticks % TICKS_PER_SECOND).padStart(7, '0')}`.replace(/\.?0{0,7}$/, '');
  return `${twoDigits(seconds / 3600n)}:${twoDigits((seconds / 60n) % 60n)}:${twoDigits(seconds % 60n)}${fraction}`;
}

const formatMoment = (ticks: bigint): string => `${formatDate(Number(ticks / TICKS_PER_DAY))} ${formatTime(ticks)}`;

const ticksOf = (dateData: bigint): bigint => BigInt.asUintN(62, dateData);

/** The top two bits of a `DateTime` are its kind. */
export const formatDateTime = (dateData: bigint): string =>
  formatMoment(ticksOf(dateData)) + (['', ' UTC'][Number(dateData >> 62n)] ?? ' local');

export function formatDateTimeOffset(utcData: bigint, minutes: number): string {
  const size = Math.abs(minutes);
  const moment = formatMoment(ticksOf(utcData) + BigInt(minutes) * TICKS_PER_MINUTE);
  return `${moment} ${minutes < 0 ? '-' : '+'}${twoDigits(Math.floor(size / 60))}:${twoDigits(size % 60)}`;
}

export function formatTimeSpan(ticks: bigint): string {
  const size = ticks < 0n ? -ticks : ticks;
  const days = size / TICKS_PER_DAY;
  return `${ticks < 0n ? '-' : ''}${days ? `${days}.` : ''}${formatTime(size)}`;
}
