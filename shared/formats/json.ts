import { parseJsonText } from './json-text';
import { decodeText } from './text';

/** In any encoding that an editor may save. Apart from `parseJsonText`, so that the page need not load the code pages. */
export const parseJson = (bytes: Uint8Array, name: string): unknown => parseJsonText(decodeText(bytes), name);
