// Quantities with known values, and a reader for them that shares nothing with the library.
import fc from 'fast-check';

const shiftedBy = (digits) => (text) =>
  text.replace(/./g, (char) => digits['0123456789+-nk'.indexOf(char)]);
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵏ';
const LOWERED = '₀₁₂₃₄₅₆₇₈₉';
const [raise, lower] = [RAISED, LOWERED].map(shiftedBy);
const VARIABLES = { n: 3, k: 5 };
const FRACTIONS = { '½': 1 / 2, '¼': 1 / 4, '¾': 3 / 4, '⅓': 1 / 3, '⅞': 7 / 8 };

/** Each unit as it is written, and how a reader may find it spelled. */
const UNITS = {
  '': /^$/,
  ' μΩ': /^ [μµu]([\u03a9\u2126]|Ohm)$/,
  ' kΩ': /^ k([\u03a9\u2126]|Ohm)$/,
  ' mW': /^ mW$/,
  ' \u2126': /^ ([\u03a9\u2126]|Ohm)$/,
  ' µm²': /^ [μµu]m[²2]$/,
  ' m⁻²': /^ m(⁻²|(\^|\*\*)-2)$/,
  ' Å': /^ (Å|angstrom)$/,
  '°': /^([°º˚]|deg)$/,
  '‰': /^(‰| per mille)$/,
  ' €': /^ (€|EUR)$/,
  ' ¥': /^ [¥Y]$/,
};

const whole = fc.integer({ min: 1, max: 99 });
const fraction = fc.oneof(
  fc.constantFrom(...Object.entries(FRACTIONS)),
  fc.tuple(whole, whole).map(([a, b]) => [`${raise(`${a}`)}⁄${lower(`${b}`)}`, a / b]),
);
const number = fc.oneof(
  whole.map((value) => [`${value}`, value]),
  fraction,
  fc.tuple(whole, fraction).map(([value, [text, part]]) => [value + text, value + part]),
);
const exponent = fc.oneof(
  fc.integer({ min: -25, max: 35 }).map((value) => [`${value}`, value]),
  fc.constantFrom(['n', 3], ['k', 5], ['n-1', 2], ['2+k', 7], ['-n', -3]),
);
const factor = fc.oneof(
  number,
  fc.tuple(number, exponent).map(([[a, base], [b, power]]) => [a + raise(b), base ** power]),
);

/** `{ text, value, unit }`, where `unit` is the pattern for what follows the number. */
export const quantity = fc
  .tuple(
    factor,
    fc.array(fc.tuple(fc.constantFrom(...'×÷·−'), factor), { maxLength: 1 }),
    fc.constantFrom(...Object.keys(UNITS)),
  )
  .map(([[text, value], [next], unit]) => {
    const [sign = '', [more, other] = ['', 0]] = next ?? [];
    const values = {
      '': value,
      '×': value * other,
      '·': value * other,
      '÷': value / other,
      '−': value - other,
    };
    return { text: text + sign + more + unit, value: values[sign], unit: UNITS[unit] };
  });

/** Reads an expression as a person would, and returns its value and the text that is left. */
export function readQuantity(given) {
  const level = (digits) => (run) =>
    run.replace(/./g, (char) => '0123456789+-nk'[digits.indexOf(char)]);
  let text = given.normalize();
  const take = (pattern) => {
    const found = new RegExp(`^(?:${pattern})`).exec(text);
    if (found) text = text.slice(found[0].length);
    return found;
  };
  function atom() {
    if (take('[-−–]')) return -atom();
    if (take('\\(')) return [sum(), take('\\)')][0];
    const variable = take('[nk]');
    if (variable) return VARIABLES[variable[0]];
    // A fraction that follows a whole number belongs to it.
    const mixed = take('(\\d+) (\\d+)[/⁄∕](\\d+)');
    if (mixed) return Number(mixed[1]) + mixed[2] / mixed[3];
    const [digits] = take('\\d*');
    const vulgar = take('[½¼¾⅓⅞]');
    const built = take('([⁰¹²³⁴-⁹]+)[/⁄∕]([₀-₉]+)');
    if (built) return Number(digits) + level(RAISED)(built[1]) / level(LOWERED)(built[2]);
    return vulgar ? Number(digits) + FRACTIONS[vulgar[0]] : Number(digits || 'none');
  }
  function power() {
    const base = atom();
    const run = take(`[${RAISED}]+`);
    if (run) return base ** readQuantity(level(RAISED)(run[0])).value;
    const value = take('\\^|\\*\\*') ? base ** atom() : base;
    take('(?: (?=[x×*·∙⋅º˚]|deg))');
    return value;
  }
  function product() {
    let value = power();
    for (let sign = take('[x×*·∙⋅÷/⁄∕]'); sign; sign = take('[x×*·∙⋅÷/⁄∕]'))
      value = '÷/⁄∕'.includes(sign[0]) ? value / power() : value * power();
    return value;
  }
  function sum() {
    let value = product();
    for (let sign = take('[-−–+]'); sign; sign = take('[-−–+]'))
      value = sign[0] === '+' ? value + product() : value - product();
    return value;
  }
  return { value: sum(), rest: text };
}
