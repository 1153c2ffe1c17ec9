import { InputError, messageOf } from '../errors';
import { decodeText } from './text';

export function parseJson(bytes: Uint8Array, name: string): unknown {
  try {
    return JSON.parse(decodeText(bytes));
  } catch (error) {
    throw new InputError(`${name} is not valid JSON: ${messageOf(error)}.`);
  }
}
