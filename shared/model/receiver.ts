import { InputError } from '../base/errors';
import { BANDWIDTHS_MHZ, bandwidthSchema, occupiedMhz, type BandwidthMhz } from '../lte/bandwidth';
import { MAX_MCS } from '../lte/transport-block';
import { range, sum } from '../math/stats';
import { clamp, dbToLinear, linearToDb, roundTo } from '../base/units';
import { z } from '../base/validate';
import { drawBand, thresholdsDb, type BandDraws } from './band-draws';
import { DECODER_GAP_DB, informationOf, operatingPointDb } from './information';
import { linkFrom, type Link, type LinkSettings } from './link';
import { DELAY_SPREAD_ERROR, orderOfSlope, podModel, podModelOfOrder, slopePerDb, type PodModel } from './pod';
import { podOfLogOdds, TABLE_LOG_ODDS, type ReceiverTable } from './receiver-table';

const MAX_ANTENNAS = 8;
const antennasSchema = z.int().min(1).max(MAX_ANTENNAS, `the real-receiver model takes ${MAX_ANTENNAS} at most`);

export const receiverSetUpSchema = z.strictObject({
  tx: antennasSchema,
  rx: antennasSchema,
  mcs: z.int().min(0).max(MAX_MCS),
  bandwidthMhz: bandwidthSchema,
  delaySpreadNs: z.number().positive(),
});
export type ReceiverSetUp = z.output<typeof receiverSetUpSchema>;

const profileOf = ({ bandwidthMhz, delaySpreadNs }: ReceiverSetUp, stretch = 1) => ({
  delaySpreadNs: stretch * delaySpreadNs,
  widthMhz: occupiedMhz(bandwidthMhz),
});

const thresholdsFor = (draws: BandDraws, { mcs, bandwidthMhz }: ReceiverSetUp, shiftDb = 0) =>
  thresholdsDb(draws, informationOf(mcs), operatingPointDb(mcs, bandwidthMhz) + shiftDb);

/** Against the same draws' mean powers, so that most of their chance cancels. */
const lossDbOf = ({ meansDb }: BandDraws, ownDb: Float64Array) =>
  linearToDb(sum(meansDb.map(dbToLinear)) / sum(ownDb.map((each) => dbToLinear(-each))));

/** The share of the draws for a figure that need be good to a few hundredths of a decibel only. */
const QUICK = 0.2;

/** What the model leaves out, channel estimation above all: twice its RMS error on an independent decoder. */
const UNMODELLED_DB = 0.24;

function quickLossDb(setUp: ReceiverSetUp, stretch = 1, shiftDb = 0): number {
  const draws = drawBand(setUp.tx * setUp.rx, profileOf(setUp, stretch), QUICK);
  return lossDbOf(draws, thresholdsFor(draws, setUp, shiftDb));
}

/** How far the real receiver's curve lies from the ideal one's at these log odds, from the draws that rank near there. */
function gapDbAt(logOdds: number, realDb: Float64Array, idealDb: Float64Array): number {
  const reach = Math.log(realDb.length / 40);
  const rankAt = (offset: number) => Math.round(realDb.length * podOfLogOdds(clamp(logOdds, -reach, reach) + offset));
  const [from, to] = [rankAt(-0.6), rankAt(0.6)];
  return (sum(realDb.subarray(from, to)) - sum(idealDb.subarray(from, to))) / (to - from);
}

/** The diversity order grows no faster than the delay spread, so this bounds what a wider one does to the read-off. */
function misreadDb(model: PodModel): number {
  const order = orderOfSlope(slopePerDb(model, 0));
  return Math.abs(podModelOfOrder(DELAY_SPREAD_ERROR * order).overTisDb(podModelOfOrder(order).podAtTis));
}

/**
 * A receiver that decodes when the mean information over the band is enough. The curve of one that heeds only the mean
 * power is known exactly, so the draws need only give the gap between the two, which scatters little.
 */
export function receiverModel(setUp: ReceiverSetUp): ReceiverTable {
  const { tx, rx, mcs } = setUp;
  const draws = drawBand(tx * rx, profileOf(setUp));
  const realDb = thresholdsFor(draws, setUp).sort();
  const idealDb = draws.meansDb.map((meanDb) => -meanDb).sort();
  const lossDb = lossDbOf(draws, realDb);
  const ideal = podModel({ tx, rx, nfd: 1, profile: profileOf(setUp) });
  let belowDb = -Infinity;
  const overTisDb = TABLE_LOG_ODDS.map((logOdds) => {
    const levelDb = ideal.overTisDb(podOfLogOdds(logOdds)) + gapDbAt(logOdds, realDb, idealDb) - lossDb;
    return (belowDb = roundTo(Math.max(levelDb, belowDb + 0.002), 3));
  });
  // Another decoder may work as far from this one as this one does from the bound.
  const changesDb = [quickLossDb(setUp, DELAY_SPREAD_ERROR), quickLossDb(setUp, 1, DECODER_GAP_DB)].map(
    (otherDb) => otherDb - lossDb,
  );
  return {
    mcs,
    selectivityLossDb: roundTo(lossDb, 3),
    selectivityLossUncertaintyDb: roundTo(Math.hypot(...changesDb, Math.min(UNMODELLED_DB, Math.abs(lossDb))), 3),
    modelDb: roundTo(misreadDb(ideal), 3),
    overTisDb,
  };
}

/** A link as a user states it. An MCS asks for the real receiver, unless N_fd or one of the paper's models is stated too. */
export function modelledLinkFrom(settings: LinkSettings): Link {
  const { mcs, nfd, frequencyModel = mcs === undefined ? 'rounded' : 'real' } = settings;
  if (frequencyModel !== 'real' || nfd !== undefined) return linkFrom(settings);
  if (mcs === undefined) throw new InputError('The real-receiver model needs the MCS (--mcs).');
  const link = linkFrom({ ...settings, frequencyModel: 'real' });
  const { tx, rx } = link;
  const setUp = receiverSetUpSchema.safeParse({
    ...{ tx, rx, mcs },
    bandwidthMhz: settings.bandwidthMhz,
    delaySpreadNs: link.profile!.delaySpreadNs,
  });
  if (!setUp.success) throw new InputError(`With an MCS, ${setUp.error.issues[0]!.message}.`);
  return { ...link, profile: profileOf(setUp.data), receiver: receiverModel(setUp.data) };
}

/** Selectivity loss as one setting changes and the others stay. */
export interface LossCurves {
  byBandwidth: { bandwidthMhz: BandwidthMhz; lossDb: number }[];
  byDelaySpread: { delaySpreadNs: number; lossDb: number }[];
  byMcs: { mcs: number; lossDb: number }[];
}

const DELAY_SPREADS_NS = [5, 15, 30, 45, 60, 90, 130, 210, 300, 500];

export function selectivityLosses(setUp: ReceiverSetUp): LossCurves {
  const spreadsNs = [...new Set([...DELAY_SPREADS_NS, setUp.delaySpreadNs])].sort((a, b) => a - b);
  const draws = drawBand(setUp.tx * setUp.rx, profileOf(setUp), QUICK);
  return {
    byBandwidth: BANDWIDTHS_MHZ.map((bandwidthMhz) => ({
      bandwidthMhz,
      lossDb: quickLossDb({ ...setUp, bandwidthMhz }),
    })),
    byDelaySpread: spreadsNs.map((delaySpreadNs) => ({
      delaySpreadNs,
      lossDb: quickLossDb({ ...setUp, delaySpreadNs }),
    })),
    byMcs: range(MAX_MCS + 1).map((mcs) => ({ mcs, lossDb: lossDbOf(draws, thresholdsFor(draws, { ...setUp, mcs })) })),
  };
}
