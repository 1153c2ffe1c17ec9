import { formatBler, formatDate } from '../base/format';
import { inNaturalOrder } from '../base/natural-order';
import { groupBy } from '../math/stats';
import { kindOf, mainLevelDbm } from '../methods';
import { isPower } from '../methods/trp/guards';
import { differencesOf, type Difference } from './differences';
import { setUpNamer, type Entry, type Trait } from './entries';

export interface BandLevel extends Pick<Difference, 'isSignificant'> {
  band: string;
  levelDbm: number | null;
  uncertaintyDb: number | null;
  isScreening: boolean;
  /** Less the level in the first of the comparison's `bands`. What the two share of their errors cancels. */
  deltaDb: number | null;
  deltaUncertaintyDb: number | null;
}

/** One device's TIS or TRP in one set-up, in each band that it was measured in. */
export interface DeviceRow {
  device: string;
  firmware: string;
  /** Local, with the time of day where that is known. */
  date: string;
  setUp: string;
  figure: string;
  simulated: boolean;
  levels: BandLevel[];
}

const ALIKE: Trait[] = ['device', 'firmware', 'bandwidth', 'antennas', 'mcs', 'method', 'loading', 'bench', 'data'];

/** Only like results share a row, and a retest has its own. A kept curve holds one band, so its name does not count. */
function rowKey({ traits, repeat, errorKeys, analysis }: Entry): string {
  const { campaign, channel, date, model } = traits;
  const like = ALIKE.map((trait) => traits[trait]);
  // Each band has its own channel numbers.
  const place = /^\d+$/.test(channel) ? 'numbered' : channel;
  return JSON.stringify([errorKeys ? campaign : [date, model], analysis.kind, like, place, repeat]);
}

/** Where a band comes twice, its second result starts a further row. */
function rowsOf(like: Entry[]): Entry[][] {
  const rows: Entry[][] = [];
  for (const ofBand of groupBy(like, ({ traits }) => traits.band).values())
    ofBand.forEach((entry, index) => (rows[index] ??= []).push(entry));
  return rows;
}

function levelOf(entry: Entry, first: Entry | undefined): BandLevel {
  const { analysis, traits } = entry;
  const difference = first && first !== entry ? differencesOf(first, entry)[0] : undefined;
  return {
    band: traits.band,
    levelDbm: mainLevelDbm(analysis),
    uncertaintyDb: analysis.uncertaintyDb,
    isScreening: 'isScreening' in analysis && analysis.isScreening === true,
    deltaDb: difference?.deltaDb ?? null,
    deltaUncertaintyDb: difference?.uncertaintyDb ?? null,
    isSignificant: difference?.isSignificant ?? null,
  };
}

/** A lot shows the same device at its limit's error rate, so this says which one it is at. */
function figureName({ analysis }: Entry): string {
  const { mainLabel, hasModel, ownBler } = kindOf(analysis);
  return hasModel ? `${mainLabel} at ${formatBler(ownBler?.(analysis) ?? 0.5)}` : mainLabel;
}

/** Every device at once. Like set-ups stand together, so that a column can be read down. */
export function devicesOf(all: readonly Entry[]): { bands: string[]; devices: DeviceRow[] } {
  const entries = all.filter(({ analysis }) => kindOf(analysis).hasModel || isPower(analysis));
  // A band that is not stated comes last, since nothing can be set against it.
  const bands = [...new Set(entries.map(({ traits }) => traits.band))].sort(
    (a, b) => Number(!a) - Number(!b) || inNaturalOrder(a, b),
  );
  const nameOf = setUpNamer(entries, ['device', 'band', 'channel']);
  const varies = (trait: Trait) => new Set(entries.map(({ traits }) => traits[trait]).filter(Boolean)).size > 1;
  const showsChannel = varies('channel');
  // Each of these moves a figure, so rows that differ in one must say so.
  const unlike = (['mcs', 'model', 'bench'] as const).filter(varies);
  const devices = [...groupBy(entries, rowKey).values()].flatMap(rowsOf).map((row): DeviceRow => {
    row.sort((a, b) => bands.indexOf(a.traits.band) - bands.indexOf(b.traits.band));
    const [lead] = row as [Entry];
    const first = lead.traits.band === bands[0] ? lead : undefined;
    const channels = showsChannel ? [...new Set(row.map(({ traits }) => traits.channel))].join(' and ') : '';
    return {
      device: lead.traits.device || lead.traits.campaign,
      firmware: lead.traits.firmware,
      date: lead.errorKeys ? formatDate(lead.time) : lead.traits.date,
      setUp: [
        channels,
        nameOf(lead),
        ...unlike.map((trait) => lead.traits[trait] && `${trait === 'mcs' ? 'MCS ' : ''}${lead.traits[trait]}`),
      ]
        .filter(Boolean)
        .join(' · '),
      figure: figureName(lead),
      simulated: lead.analysis.simulated,
      levels: row.map((entry) => levelOf(entry, entry.traits.band ? first : undefined)),
    };
  });
  const sortKey = ({ figure, setUp, device, date }: DeviceRow) => [figure, setUp, device, date].join('\n');
  return { bands, devices: devices.sort((a, b) => inNaturalOrder(sortKey(a), sortKey(b))) };
}
