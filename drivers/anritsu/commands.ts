import { resourceBlocks } from '../../shared/lte/bandwidth';
import { uplinkFor, type UplinkAllocation } from '../../shared/lte/uplink';
import { keepsOldDrive, twoPortPaDbOf } from '../../shared/bench/two-ports';
import { duplexOf, portsOf, streamsOf } from '../roles/call';
import type { Carrier } from '../roles';
import { emptySubframes } from './frame';
import type { Config } from './settings';

/** Those that need the cell off. */
export function cellCommands(carrier: Carrier, { connector, selectsTestPorts }: Config): string[] {
  const routing = selectsTestPorts ? [`TXOUT 1,${connector}`, 'DLTPSEL 1', 'ULTPSEL 1'] : [`RFOUT ${connector}`];
  return [
    `FRAMETYPE ${duplexOf(carrier)}`,
    `BAND ${carrier.band}`,
    `BANDWIDTH ${carrier.bandwidthMhz}MHZ`,
    `DLCHAN ${carrier.earfcn}`,
    // RX_DIVERSITY is for cables: it puts one signal on two outputs. A second receiver is the device's own affair.
    `ANTCONFIG ${streamsOf(carrier) === 2 ? 'OPEN_LOOP' : portsOf(carrier) === 2 ? 'TX_DIVERSITY' : 'SINGLE'}`,
    'EXTLOSSW OFF',
    ...(connector ? routing : []),
  ];
}

/** The data's power, equal in symbols with and without reference signals. */
export function powerCommands(carrier: Carrier, config: Config): string[] {
  if (portsOf(carrier) === 1) return ['PDSCH_P_A 0DB', 'PDSCH_P_B 0'];
  return keepsOldDrive(config) ? [] : [`PDSCH_P_A ${twoPortPaDbOf(config)}DB`, 'PDSCH_P_B 1'];
}

/** The loss comes off the expected power, since the tester's own correction would apply to the downlink too. */
export const rangeCommand = ({ pathLossDb }: Carrier, { uplinkPowerDbm }: Config): string =>
  `ILVL ${(uplinkPowerDbm - pathLossDb).toFixed(1)}`;

/** From the band's edge first, so that the allocation fits after each command. */
export const uplinkCommands = ({ blocks, start }: UplinkAllocation): string[] => [
  'ULRB_START 0',
  `ULRMC_RB ${blocks}`,
  `ULRB_START ${start}`,
];

export function allocationCommands(carrier: Carrier, config: Config): string[] {
  const mcsIn = (subframe: number) => (emptySubframes(config, carrier).includes(subframe) ? -1 : carrier.mcs);
  return [
    ...['CHCODING RMC', 'SCHEDULING STATIC', `DLRMC_RB ${resourceBlocks(carrier.bandwidthMhz)}`, 'DLRB_START 0'],
    // The groups are taken to be the ordinary subframes, subframe 5 and subframe 0.
    ...[`DLIMCS1 ${carrier.mcs}`, `DLIMCS2 ${mcsIn(5)}`, `DLIMCS3 ${mcsIn(0)}`],
    ...uplinkCommands(uplinkFor(carrier, config.uplinks)),
  ];
}

/** A run goes on without these, as the sensitivity preset leaves them. */
export function preferredCommands({ bandwidthMhz }: Carrier, { controlSymbols }: Config): string[] {
  const usual = bandwidthMhz < 3 ? 4 : bandwidthMhz <= 5 ? 3 : 2;
  return [`CFI ${controlSymbols ?? usual}`, 'TPCPAT ALL3'];
}
