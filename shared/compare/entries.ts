import { formatDate } from '../base/format';
import type { Campaign } from '../campaign/campaign';
import { modelNameOf } from '../campaign/result-model';
import type { FileAnalysis } from '../files/file-request';
import type { KeptCurve } from '../files/kept-curve';
import { methodOf } from '../methods';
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
  analysis: FileAnalysis;
}

const deviceText = (name: string, serial: string) => `${name} ${serial}`.trim();
const dataText = (simulated: boolean) => (simulated ? 'simulated' : 'measured');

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
        mcs: String(result.mcs),
        method: methodOf(result).label,
        loading: result.loading,
        nfd: String(result.conditions.nfd),
        model: modelNameOf(result),
        bench: bench.name,
        data: dataText(result.simulated),
      },
      time: result.startedAt,
      repeat: result.repeat,
      errorKeys: {
        tester: JSON.stringify([bench.name, result.identities, result.earfcn]),
        calibration: JSON.stringify([
          bench.name,
          result.loading,
          result.earfcn,
          result.conditions.pathLossDb,
          result.conditions.calibrationDate,
        ]),
      },
      analysis: result,
    }));

export function curveEntry(name: string, { label, settings }: KeptCurve, analysis: FileAnalysis): Entry {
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
