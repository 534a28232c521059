// Numbers, written as .NET writes them with the invariant culture.

/** `precision` is the number of whole digits beyond which .NET turns to an exponent. */
function formatReal(value: number, precision: number, shortest: (value: number) => string): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const [mantissa = '', power] = shortest(value).split('e');
  const exponent = Number(power);
  if (exponent > -5 && exponent < precision) return String(Number(`${mantissa}e${exponent}`));
  return `${mantissa}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** JavaScript rounds a tie away from zero, and .NET to the even digit. */
function roundToEven(value: number, decimals: number): string {
  const longer = value.toExponential(decimals + 1);
  const isTieAboveEven = /[02468]\.?5e/.test(longer) && Number(longer) === value;
  return isTieAboveEven ? longer.replace(/\.?5e/, 'e') : value.toExponential(decimals);
}

/** The fewest digits that give the same value back once narrowed. */
function shortestFor(narrow: (value: number) => number): (value: number) => string {
  return (value) => {
    for (let decimals = 0; decimals < 17; decimals++) {
      const text = roundToEven(value, decimals);
      if (narrow(Number(text)) === value) return text;
    }
    return value.toExponential();
  };
}

export const formatDouble = (value: number): string => formatReal(value, 17, (exact) => exact.toExponential());

export const formatSingle = (value: number): string => formatReal(value, 9, shortestFor(Math.fround));

function roundToHalf(value: number): number {
  const step = 2 ** (Math.max(Math.floor(Math.log2(Math.abs(value))), -14) - 10);
  const steps = value / step;
  const nearest = Math.round(steps);
  const isTieRoundedToOdd = nearest - steps === 0.5 && nearest % 2;
  return (isTieRoundedToOdd ? nearest - 1 : nearest) * step;
}

export function formatHalf(bits: number): string {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const special = fraction ? NaN : Infinity;
  const significand = exponent ? 1024 + fraction : fraction;
  const size = exponent === 31 ? special : significand * 2 ** (Math.max(exponent, 1) - 25);
  return formatReal(bits >> 15 ? -size : size, 5, shortestFor(roundToHalf));
}

/** Keeps trailing zeros, which a decimal remembers. */
export function formatDecimal(flags: number, magnitude: bigint): string {
  const scale = (flags >> 16) & 0xff;
  const digits = magnitude.toString().padStart(scale + 1, '0');
  const point = digits.length - scale;
  const sign = flags < 0 && magnitude ? '-' : '';
  return `${sign}${digits.slice(0, point)}${scale ? '.' : ''}${digits.slice(point)}`;
}
