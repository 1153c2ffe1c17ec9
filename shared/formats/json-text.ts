import { InputError, messageOf } from '../base/errors';

export function parseJsonText(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${name} is not valid JSON: ${messageOf(error)}.`);
  }
}
