import { resourceBlocks } from '../../shared/lte/bandwidth';
import { modulationOf } from '../../shared/lte/transport-block';
import { uplinkFor, type UplinkAllocation } from '../../shared/lte/uplink';
import { twoPortPaDbOf } from '../../shared/bench/two-ports';
import { clamp, roundTo } from '../../shared/base/units';
import { duplexOf, portsOf, streamsOf } from '../roles/call';
import { Refused, type Carrier, type Uplink } from '../roles';
import type { Settings } from './settings';

export const CONFIGURE = 'CONFigure:LTE:SIGN';
export const CHANNEL = `${CONFIGURE}:RFSettings:PCC:CHANnel:DL`;
export const BANDWIDTH = `${CONFIGURE}:CELL:BANDwidth:PCC:DL`;
export const RMC = `${CONFIGURE}:CONNection:PCC:RMC:DL`;

const MODULATIONS = { 2: 'QPSK', 4: 'Q16', 6: 'Q64' };

/** Over the device's mean power: the signal's crest, and the 8.4 dB that fading exceeds for 0.1 % of the time. */
export const UPLINK_MARGIN_DB = 15;

const configure = (...settings: string[]) => settings.map((setting) => `${CONFIGURE}:${setting}`);

export const bandwidthCode = ({ bandwidthMhz }: Carrier): string => `B${String(10 * bandwidthMhz).padStart(3, '0')}`;

const halvesPower = (carrier: Carrier, config: Settings) => portsOf(carrier) === 2 && twoPortPaDbOf(config) === -3;

export function cellCommands(carrier: Carrier, config: Settings): string[] {
  const { signallingUnit, firstConnector, secondConnector } = config;
  const hasTwoPorts = portsOf(carrier) === 2;
  const [mode, format] = streamsOf(carrier) === 2 ? ['TM3', 'D2A'] : ['TM2', 'D1A'];
  const route = `${signallingUnit},${firstConnector},RX1,${firstConnector},TX1`;
  return [
    `ROUTe:LTE:SIGN:SCENario:${hasTwoPorts ? `TRO:FLEXible ${route},${secondConnector},TX2` : `SCELl:FLEXible ${route}`}`,
    ...configure(`DMODe ${duplexOf(carrier)}`, `PCC:BAND OB${carrier.band}`),
    `${BANDWIDTH} ${bandwidthCode(carrier)}`,
    `${CHANNEL} ${carrier.earfcn}`,
    ...configure(
      ...(hasTwoPorts
        ? [
            `CONNection:PCC:TRANsmission ${mode}`,
            'CONNection:PCC:NENBantennas TWO',
            `CONNection:PCC:DCIFormat ${format}`,
          ]
        : []),
      ...(hasTwoPorts ? [1, 2] : [1]).map((port) => `RFSettings:PCC:EATTenuation:OUTPut${port} 0`),
      // RS EPRE and P_A hold for each port, so at -3 dB two ports send what the conversion from RS EPRE assumes.
      `DL:PCC:PDSCh:PA ${halvesPower(carrier, config) ? 'N3DB' : 'ZERO'}`,
      ...[`DL:PCC:PDSCh:RINDex ${hasTwoPorts ? 1 : 0}`, 'DL:PCC:OCNG ON'],
      ...['CONNection:CTYPe TESTmode', 'CONNection:DLPadding ON', 'CONNection:HARQ:DL:ENABle OFF'],
      'UL:PUSCh:TPC:SET MAXPower',
      ...['EBLer:REPetition SING', 'EBLer:SCONdition NONE', 'EBLer:ERCalc ERC1', 'EBLer:TOUT 0'],
    ),
  ];
}

/** A run goes on without these. */
export const preferredCommands = (carrier: Carrier, config: Settings): string[] =>
  configure(
    `CELL:TOUT:OSYNch ${config.releaseAfterS}`,
    ...(halvesPower(carrier, config) ? ['DL:PCC:PDCCh:POFFset -3'] : []),
  );

export const attenuationDb = ({ pathLossDb }: Carrier | Uplink): number => roundTo(clamp(pathLossDb, 0, 90), 1);

/** By hand, since a range that follows power control is overdriven by a device that knows nothing of the path loss. */
export const rangeCommands = (path: Carrier | Uplink, { uplinkPowerDbm }: Settings): string[] =>
  configure(
    `RFSettings:PCC:EATTenuation:INPut ${attenuationDb(path).toFixed(1)}`,
    'RFSettings:PCC:ENPMode MANual',
    `RFSettings:PCC:ENPower ${uplinkPowerDbm}`,
    `RFSettings:PCC:UMARgin ${UPLINK_MARGIN_DB}`,
  );

/** The tester takes a modulation and a TBS index, not an MCS. */
function downlinkOf({ mcs, bandwidthMhz }: Carrier) {
  const { bitsPerSymbol, tbsIndex } = modulationOf(mcs);
  return { blocks: resourceBlocks(bandwidthMhz), modulation: MODULATIONS[bitsPerSymbol], tbsIndex };
}

/** The downlink RMC's three values. */
export function rmcOf(carrier: Carrier): [blocks: string, modulation: string, tbsIndex: string] {
  const { blocks, modulation, tbsIndex } = downlinkOf(carrier);
  return [`N${blocks}`, modulation, tbsIndex === 0 ? 'ZERO' : `T${tbsIndex}`];
}

/** Null for a reply that is no RMC. */
export function mcsOfRmc(reply: string): number | null {
  const [, modulation, tbsIndex = '0'] = /^N\d+, ?(QPSK|Q16|Q64), ?(?:ZERO|T(\d+))$/.exec(reply.trim()) ?? [];
  return modulation ? Number(tbsIndex) + Object.values(MODULATIONS).indexOf(modulation) : null;
}

/** Where a reference channel's uplink is known to be able to lie, besides the channel's edges. */
const RMC_STARTS = [11, 16];

export function uplinkCommands(
  carrier: Carrier,
  { blocks, start }: UplinkAllocation,
  { scheduling }: Settings,
): string[] {
  if (scheduling === 'user-defined') return configure(`CONNection:PCC:UDCHannels:UL ${blocks},${start},QPSK,6`);
  const position = start === 0 ? 'LOW' : start + blocks === resourceBlocks(carrier.bandwidthMhz) ? 'HIGH' : `P${start}`;
  return configure(`CONNection:PCC:RMC:UL N${blocks},QPSK,KEEP`, `CONNection:PCC:RMC:RBPosition:UL ${position}`);
}

/** Another place is never measured in its stead, since the result states the allocation. */
export function checkPowerUplink(carrier: Carrier, { blocks, start }: UplinkAllocation, config: Settings): void {
  const starts = [0, resourceBlocks(carrier.bandwidthMhz) - blocks, ...RMC_STARTS];
  if (config.scheduling === 'rmc' && !starts.includes(start))
    throw new Refused(
      `With reference channels, the CMW's uplink cannot start at block ${start}. Set the plan's uplink to start at block 0, or use user-defined scheduling (option KS510).`,
    );
}

/** All but the downlink RMC, which the tester may not have. */
export function allocationCommands(carrier: Carrier, config: Settings): string[] {
  const { blocks, modulation, tbsIndex } = downlinkOf(carrier);
  const isRmc = config.scheduling === 'rmc';
  return [
    ...configure(
      `CONNection:PCC:STYPe ${isRmc ? 'RMC' : 'UDCHannels'}`,
      ...(streamsOf(carrier) === 2 ? ['CONNection:PCC:DLEQual ON'] : []),
      ...(isRmc ? [] : [`CONNection:PCC:UDCHannels:DL ${blocks},0,${modulation},${tbsIndex}`]),
    ),
    ...uplinkCommands(carrier, uplinkFor(carrier, config.uplinks), config),
  ];
}

export const handoverCommands = (to: Carrier): string[] => [
  'PREPare:LTE:SIGN:HANDover:DESTination "LTE Sig1"',
  `PREPare:LTE:SIGN:HANDover OB${to.band},${to.earfcn},${bandwidthCode(to)},NS01`,
  'CALL:LTE:SIGN:PSWitched:ACTion HANDover',
];
