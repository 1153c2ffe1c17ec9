import { REAL_IMAGINARY, type Form } from './forms';
import { frequencyUnitOf, type FrequencyUnit } from './frequency-units';
import type { TouchstoneScanner } from './touchstone-scanner';

export interface Header {
  version: 1 | 2;
  options: { unit: FrequencyUnit; parameter: string; format: string } | null;
  ports: number | null;
  declaredPoints: number | null;
  matrix: string;
  /** A two-port file lists S21 before S12, unless it says otherwise. */
  isByColumn: boolean;
  section: 'network' | 'reference' | 'information' | 'noise' | 'end';
}

export const FORMS: Record<string, Form> = {
  RI: REAL_IMAGINARY,
  MA: { first: 'linear', second: 'degrees' },
  DB: { first: 'db', second: 'degrees' },
};

export const defaultHeader = (fileName: string): Header => ({
  version: 1,
  options: null,
  ports: Number(/\.[syzhg](\d{1,3})p$/i.exec(fileName)?.[1]) || null,
  declaredPoints: null,
  matrix: 'full',
  isByColumn: true,
  section: 'network',
});

export function applyDirective(header: Header, line: string, scanner: TouchstoneScanner, hasData: boolean): void {
  if (!line.startsWith('#')) return applyKeyword(header, line, scanner, hasData);
  header.options ??= optionsOf(line, scanner);
  if (!hasData || !OPTION_LINE.test(line)) return;
  // The standard ignores a second option line, but in files that were joined it rules the lines under it.
  const [first, later] = [header.options, optionsOf(line, scanner)].map((each) => Object.values(each).join(' '));
  if (first !== later)
    throw scanner.fault(
      `the data below may be "${later}", as this option line says, or "${first}", as the first one does. Keep such sweeps in separate files`,
    );
}

/** Matches at the start of any line. */
export const OPTION_LINE =
  /^[ \t]*#(?:[ \t]*(?:[kmgt]?hz|[syzhg]|ri|ma|db|r[ \t]*[\d.,]+(?:e[+-]?\d+)?)(?![a-z\d.,]))+[ \t]*(?:!|$)/im;

function optionsOf(line: string, scanner: TouchstoneScanner): NonNullable<Header['options']> {
  const options = { unit: 'GHz' as FrequencyUnit, parameter: 'S', format: 'MA' };
  for (const word of line.slice(1).toUpperCase().match(/\S+/g) ?? []) {
    const unit = frequencyUnitOf(word);
    if (unit) options.unit = unit;
    else if (/^[SYZHG]$/.test(word)) options.parameter = word;
    else if (/^(RI|MA|DB)$/.test(word)) options.format = word;
    else if (!/^(R|R?[\d.,]+(E[+-]?\d+)?)$/.test(word))
      throw scanner.fault(
        `${JSON.stringify(word.slice(0, 30))} does not belong in an option line, such as "# GHz S RI R 50"`,
      );
  }
  return options;
}

function applyKeyword(header: Header, line: string, scanner: TouchstoneScanner, hasData: boolean): void {
  const end = line.indexOf(']');
  if (end < 0) throw scanner.fault('the keyword has no closing bracket');
  const keyword = line.slice(1, end).trim().toLowerCase();
  const argument = line
    .slice(end + 1)
    .trim()
    .toLowerCase();
  const checked = (pattern: RegExp) => {
    if (!pattern.test(argument)) throw scanner.fault(`[${keyword}] cannot be ${JSON.stringify(argument.slice(0, 30))}`);
    return argument;
  };
  if (header.section === 'information' && keyword !== 'end information') return;
  header.section = 'network';
  if (keyword === 'end') header.section = 'end';
  else if (keyword === 'noise data') header.section = 'noise';
  else if (hasData) throw scanner.fault('this keyword must come before the data');
  else if (keyword === 'version') header.version = checked(/^[12](\.\d)?$/).startsWith('1') ? 1 : 2;
  else if (keyword === 'number of ports') header.ports = Number(checked(/^[1-9]\d{0,2}$/));
  else if (keyword === 'number of frequencies') header.declaredPoints = Number(checked(/^\d+$/));
  else if (keyword === 'two-port data order') header.isByColumn = checked(/^(12_21|21_12)$/) === '21_12';
  else if (keyword === 'matrix format') header.matrix = checked(/^(full|lower|upper)$/);
  else if (keyword === 'reference') header.section = 'reference';
  else if (keyword === 'begin information') header.section = 'information';
  else if (keyword === 'mixed-mode order')
    throw scanner.fault('mixed-mode data are not read. Save single-ended parameters');
}
