import { formatCount } from '../../../base/format';

/** A name may be given whole, or without its folder or ZIP. */
export const isNamed = (given: readonly string[] | undefined, ...names: string[]): boolean =>
  given?.some((each) =>
    names.some((name) => name === each || (name.endsWith(each) && /([\\/]|[:,] ?)$/.test(name.slice(0, -each.length)))),
  ) ?? false;

/** Its end tells more than its start. */
export const shortName = (name: string): string => (name.length > 100 ? `…${name.slice(-99)}` : name);

const MOST_NAMED = 4;

export function nameList(named: readonly { name: string }[]): string {
  const listed = named.slice(0, MOST_NAMED).map(({ name }) => shortName(name));
  return `${listed.join('; ')}${named.length > MOST_NAMED ? ` and ${formatCount(named.length - MOST_NAMED, 'other')}` : ''}`;
}
