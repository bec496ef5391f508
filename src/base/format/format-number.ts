/** Formats like C's `%g`, which is how Castalia writes every value. */
export function formatNumber(value: number, significantDigits = 6): string {
  // The NaN of an invalid operation has its sign bit set on the processors that Castalia ran on.
  if (Number.isNaN(value)) return '-nan';
  if (value < 0 || Object.is(value, -0)) return `-${formatNumber(-value, significantDigits)}`;
  if (value === Infinity) return 'inf';
  if (Number.isInteger(value) && value < 10 ** significantDigits) return String(value);

  const { digits, exponent } = roundHalfToEven(value, significantDigits);
  if (exponent < -4 || exponent >= significantDigits) {
    const magnitude = String(Math.abs(exponent)).padStart(2, '0');
    return `${withPointAfter(1, digits)}e${exponent < 0 ? '-' : '+'}${magnitude}`;
  }
  return exponent < 0
    ? withPointAfter(1, '0'.repeat(-exponent) + digits)
    : withPointAfter(exponent + 1, digits);
}

interface Scientific {
  readonly digits: string;
  readonly exponent: number;
}

/** Enough digits to tell an exact tie from the doubles next to it. */
const EXACT_DIGITS = 60;

/** JavaScript rounds an exact tie away from zero; C rounds it to the even digit. */
function roundHalfToEven(value: number, count: number): Scientific {
  const oneMore = scientific(value, count + 1);
  const mayTieDownwards = /[02468]5$/.test(oneMore.digits);
  if (
    mayTieDownwards &&
    scientific(value, EXACT_DIGITS).digits === oneMore.digits.padEnd(EXACT_DIGITS, '0')
  ) {
    return { digits: oneMore.digits.slice(0, count), exponent: oneMore.exponent };
  }
  return scientific(value, count);
}

function scientific(value: number, count: number): Scientific {
  const [mantissa = '', exponent] = value.toExponential(count - 1).split('e');
  return { digits: mantissa.replace('.', ''), exponent: Number(exponent) };
}

function withPointAfter(position: number, digits: string): string {
  const fraction = digits.slice(position).replace(/0+$/, '');
  return fraction ? `${digits.slice(0, position)}.${fraction}` : digits.slice(0, position);
}
