import { InputError } from '../../base/errors';

/** How a parameter is written: as real and imaginary parts, or as a magnitude with or without an angle. */
export interface Form {
  first: 'real' | 'linear' | 'db';
  second: 'imaginary' | 'degrees' | 'radians' | null;
}

export const REAL_IMAGINARY: Form = { first: 'real', second: 'imaginary' };

export function formText({ first, second }: Form): string {
  if (first === 'real') return 'real and imaginary parts';
  return `${first === 'db' ? 'dB' : 'linear magnitude'}${second ? ` and ${second}` : ', with no phase'}`;
}

/** Rewrites pairs in a form as real and imaginary parts, in place. `placeOf` names a pair's file and line. */
export function toComplex(pairs: Float64Array, form: Form, placeOf: (point: number) => string): Float64Array {
  for (let at = 0; at < pairs.length; at += 2) {
    const first = pairs[at]!;
    const size = form.first === 'db' ? Math.exp((first * Math.LN10) / 20) : first;
    if (!(Math.abs(size) < 1e30)) throw new InputError(`${placeOf(at / 2)}: ${first} is too large to be a reading.`);
    if (form.first === 'real') continue;
    if (size < 0) throw negativeMagnitude(placeOf(at / 2), size);
    const angle = form.second === 'degrees' ? (pairs[at + 1]! * Math.PI) / 180 : form.second ? pairs[at + 1]! : 0;
    pairs[at] = size * Math.cos(angle);
    pairs[at + 1] = size * Math.sin(angle);
  }
  return pairs;
}

export const negativeMagnitude = (place: string, value: number): InputError =>
  new InputError(
    `${place}: ${value} is a negative magnitude, which cannot be. The header says linear magnitude (MA), but the ` +
      `numbers seem to be ${value < -1 ? 'in dB (DB)' : 'real and imaginary parts (RI), or in dB (DB)'}. Correct the header.`,
  );
