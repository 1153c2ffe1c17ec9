import { InputError, messageOf } from '../base/errors';
import { decodeText } from './text';

/** In any encoding that an editor may save. */
export function parseJson(bytes: Uint8Array, name: string): unknown {
  try {
    return JSON.parse(decodeText(bytes));
  } catch (error) {
    throw new InputError(`${name} is not valid JSON: ${messageOf(error)}.`);
  }
}
