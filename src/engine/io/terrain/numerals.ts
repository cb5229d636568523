// Numbers as spreadsheets in any language write them.

export type DecimalMark = '.' | ',';

/** Without spaces and apostrophes between digits, and with ASCII digits and minus. */
const tidy = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/[\u2212\u2013]/, '-')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '')
    .trim();

const SHAPES = {
  '.': /^[-+]?([1-9]\d{0,2}(,\d{2,3})*,\d{3}|\d+|(?=\.\d))(\.\d*)?(e[-+]?\d+)?$/i,
  ',': /^[-+]?([1-9]\d{0,2}(\.\d{3})+|\d+|(?=,\d))(,\d*)?(e[-+]?\d+)?$/i,
};

/** NaN if the text is no number with this decimal mark. The other mark may separate thousands. */
export function readNumber(text: string, mark: DecimalMark): number {
  const numeral = tidy(text);
  if (!SHAPES[mark].test(numeral)) return NaN;
  return Number(mark === '.' ? numeral.replaceAll(',', '') : numeral.replaceAll('.', '').replace(',', '.'));
}

/** The mark of the first text that can be read in only one way. */
export function decimalMarkOf(texts: readonly string[]): DecimalMark | undefined {
  for (const text of texts) {
    const [withPoint, withComma] = [readNumber(text, '.'), readNumber(text, ',')].map((n) => !Number.isNaN(n));
    if (withPoint !== withComma) return withPoint ? '.' : ',';
  }
  return undefined;
}

/** Degrees never reach the thousands, so either mark is a decimal one. A hemisphere's letter may follow. */
export function readDegrees(text: string, hemispheres: 'NS' | 'EW'): number {
  const [, numeral, letter] = /^([^°NSW]*?)\s?°?\s?([NSEW])?$/i.exec(tidy(text)) ?? [];
  const degrees = readNumber(numeral?.replace(',', '.') ?? '', '.');
  if (!letter) return degrees;
  const side = hemispheres.indexOf(letter.toUpperCase());
  return side < 0 || degrees < 0 ? NaN : side === 0 ? degrees : -degrees;
}

/** People come whole, so "58.949" and "58,949" are both thousands, unless the file's decimal mark leaves no doubt. */
export function readCount(text: string, mark?: DecimalMark): number {
  const readings = [readNumber(text, mark ?? '.'), readNumber(text, mark === ',' ? '.' : ',')];
  if (mark && Number.isInteger(readings[0])) return readings[0];
  const possible = readings.filter((count) => !Number.isNaN(count));
  return possible.length > 0 ? Math.round(Math.max(...possible)) : NaN;
}
