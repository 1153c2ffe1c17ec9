import type { z } from '../base/validate';
import type { BatchPurpose } from '../lte/batch';
import { streamCount, type AntennaMode } from '../model/link';
import type { Analysis } from './common/analysis';
import type { Kind, Method } from './common/method';
import { conducted } from './conducted';
import { conductedPower } from './conducted-power';
import { fast } from './fast';
import { stepped } from './stepped';
import { sweep } from './sweep';
import { trp } from './trp';

/** Every method, by its name in a plan. */
const LIST = { fast, sweep, stepped, conducted, trp, 'conducted-power': conductedPower };

export type MethodName = keyof typeof LIST;
export const METHODS = Object.keys(LIST) as MethodName[];

type AllOf<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** The keys that the methods add to a plan. */
export const METHOD_SETTINGS = Object.assign({}, ...Object.values(LIST).map(({ settings }) => settings)) as AllOf<
  (typeof LIST)[MethodName]['settings']
>;

type AnyMethod = Method<z.ZodRawShape, z.output<z.ZodObject<typeof METHOD_SETTINGS>>>;

export const methodNamed = (name: MethodName): AnyMethod => LIST[name];

type Measured = { method: MethodName; antennas?: AntennaMode };

export function methodOf({ method, antennas }: Measured): AnyMethod {
  const named = methodNamed(method);
  return (antennas && streamCount(antennas) > 1 && named.twoStreams) || named;
}

export const isByCable = (step: Measured): boolean => methodOf(step).needs.path === 'cable';

export const KINDS: Kind[] = [
  ...new Set(METHODS.map(methodNamed).flatMap(({ kind, twoStreams }) => [kind, twoStreams?.kind ?? kind])),
];

/** Every figure that a limit can be set on. */
export const CRITERIA = [
  ...new Map(KINDS.flatMap(({ criteria }) => criteria).map((each) => [each.key, each])).values(),
];

export const kindOf = ({ kind }: Pick<Analysis, 'kind'>): Kind => KINDS.find(({ name }) => name === kind)!;

export const mainLevelDbm = (analysis: Analysis): number | null => kindOf(analysis).mainLevelDbm(analysis);

export const impliedPurpose = (method: MethodName, subframes: number): BatchPurpose =>
  methodNamed(method).impliedPurpose?.(subframes) ?? 'curve';

export const ownBlerOf = (analysis: Analysis): number | undefined => kindOf(analysis).ownBler?.(analysis);

export const givesTis = (step: Measured): boolean => methodOf(step).kind.hasModel;
