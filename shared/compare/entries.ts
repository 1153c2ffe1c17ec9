import { formatCount, formatDate } from '../base/format';
import type { Campaign, Result } from '../campaign/campaign';
import { modelNameOf } from '../campaign/result-model';
import type { Shown } from '../methods/common/analysis';
import type { KeptCurve } from '../files/kept-curve';
import { methodOf } from '../methods';
import { isPower } from '../methods/trp/guards';
import { antennaLabel } from '../model/cell';

export const COMPARED_BY = ['band', 'device', 'firmware', 'date', 'campaign'] as const;
export type ComparedBy = (typeof COMPARED_BY)[number];

/** What can differ between two results, each with its name in a sentence. */
export const TRAITS = {
  campaign: 'campaign',
  device: 'device',
  firmware: 'firmware',
  date: 'date',
  band: 'band',
  channel: 'channel',
  bandwidth: 'bandwidth',
  antennas: 'antennas',
  mcs: 'MCS',
  uplink: 'uplink allocation',
  method: 'method',
  loading: 'loading',
  nfd: 'N_fd',
  model: 'receiver model',
  bench: 'bench',
  data: 'kind of data',
};
export type Trait = keyof typeof TRAITS;

/** One finished result, measured or imported. A trait that is not known is empty. */
export interface Entry {
  traits: Record<Trait, string>;
  /** ISO, or empty. */
  time: string;
  repeat: number;
  /** Results with the same key have the same error from that part of the bench. Null for a file. */
  errorKeys: { tester: string; calibration: string } | null;
  analysis: Shown;
}

const deviceText = (name: string, serial: string) => `${name} ${serial}`.trim();
const dataText = (simulated: boolean) => (simulated ? 'simulated' : 'measured');

/** A power measurement rests on the uplink's frequency and path, whatever those of the downlink are. */
function errorKeysOf(result: Result, benchName: string): Entry['errorKeys'] {
  const { uplink, pathLossDb, calibrationDate } = result.conditions;
  const carrier = uplink ? ['uplink', uplink.frequencyMhz] : [result.earfcn];
  return {
    tester: JSON.stringify([benchName, result.identities, ...carrier]),
    calibration: JSON.stringify([
      benchName,
      result.loading,
      ...carrier,
      uplink?.pathLossDb ?? pathLossDb,
      calibrationDate,
    ]),
  };
}

const allocationText = ({ conditions: { uplink } }: Result) =>
  uplink ? `${formatCount(uplink.blocks, 'block')} from ${uplink.start}` : '';

export const campaignEntries = ({ id, plan: { device }, bench, results }: Campaign): Entry[] =>
  results
    .filter(({ status }) => status === 'complete')
    .map((result) => ({
      traits: {
        campaign: id,
        device: deviceText(device.name, device.serial),
        firmware: device.firmware,
        date: formatDate(result.startedAt).slice(0, 10),
        band: String(result.band),
        channel: String(result.channel),
        bandwidth: `${result.bandwidthMhz} MHz`,
        antennas: antennaLabel(result.antennas),
        mcs: isPower(result) ? '' : String(result.mcs),
        uplink: allocationText(result),
        method: methodOf(result).label,
        loading: result.loading,
        nfd: isPower(result) ? '' : String(result.conditions.nfd),
        model: modelNameOf(result),
        bench: bench.name,
        data: dataText(result.simulated),
      },
      time: result.startedAt,
      repeat: result.repeat,
      errorKeys: errorKeysOf(result, bench.name),
      analysis: result,
    }));

export function curveEntry(name: string, { label, settings }: KeptCurve, analysis: Shown): Entry {
  const { tx, rx, bandwidthMhz } = settings;
  return {
    traits: {
      campaign: name,
      device: deviceText(label.device, label.serial),
      firmware: label.firmware,
      date: label.date ?? '',
      band: String(label.band ?? ''),
      channel: '',
      bandwidth: bandwidthMhz ? `${bandwidthMhz} MHz` : '',
      antennas: tx && rx ? `${tx}×${rx}` : '',
      mcs: String(settings.mcs ?? ''),
      uplink: '',
      method: 'Imported',
      loading: '',
      nfd: String(analysis.nfd ?? ''),
      model: modelNameOf(analysis),
      bench: '',
      data: dataText(analysis.simulated),
    },
    time: label.date ? `${label.date}T12:00:00.000Z` : '',
    repeat: 1,
    errorKeys: null,
    analysis,
  };
}

export const traitText = (trait: Trait, value: string): string =>
  trait === 'band' ? `Band ${value}` : trait === 'firmware' ? `Firmware ${value}` : value;

/** Names entries by their set-up, and by whatever else tells them apart. */
export function setUpNamer(entries: readonly Entry[], leftOut: readonly Trait[]): (entry: Entry) => string {
  const varies = (trait: Trait) => entries.some(({ traits }) => traits[trait] !== entries[0]!.traits[trait]);
  const always: Trait[] = ['band', 'bandwidth', 'antennas', 'method'];
  const shown = (['device', 'band', 'channel', 'bandwidth', 'antennas', 'loading', 'method'] as const).filter(
    (trait) => !leftOut.includes(trait) && (always.includes(trait) || varies(trait)),
  );
  return ({ traits, repeat }) =>
    shown
      .flatMap((trait) => (traits[trait] ? traitText(trait, traits[trait]) : []))
      .concat(repeat > 1 ? `repeat ${repeat}` : [])
      .join(' · ');
}
