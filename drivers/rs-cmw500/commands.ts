import { resourceBlocks } from '../../shared/lte/bandwidth';
import { modulationOf } from '../../shared/lte/transport-block';
import { uplinkFor } from '../../shared/lte/uplink';
import { twoPortPaDbOf } from '../../shared/bench/two-ports';
import { clamp } from '../../shared/base/units';
import { duplexOf, portsOf } from '../roles/call';
import type { Carrier } from '../roles';
import type { Settings } from './settings';

export const CONFIGURE = 'CONFigure:LTE:SIGN';
export const CHANNEL = `${CONFIGURE}:RFSettings:PCC:CHANnel:DL`;
export const BANDWIDTH = `${CONFIGURE}:CELL:BANDwidth:PCC:DL`;
export const RMC = `${CONFIGURE}:CONNection:PCC:RMC:DL`;

const MODULATIONS = { 2: 'QPSK', 4: 'Q16', 6: 'Q64' };

/** Over the device's mean power: the signal's crest, and the 8.4 dB that fading exceeds for 0.1 % of the time. */
const UPLINK_MARGIN_DB = 15;

const configure = (...settings: string[]) => settings.map((setting) => `${CONFIGURE}:${setting}`);

export const bandwidthCode = ({ bandwidthMhz }: Carrier): string => `B${String(10 * bandwidthMhz).padStart(3, '0')}`;

const halvesPower = (carrier: Carrier, config: Settings) => portsOf(carrier) === 2 && twoPortPaDbOf(config) === -3;

export function cellCommands(carrier: Carrier, config: Settings): string[] {
  const { signallingUnit, firstConnector, secondConnector } = config;
  const hasTwoPorts = portsOf(carrier) === 2;
  const route = `${signallingUnit},${firstConnector},RX1,${firstConnector},TX1`;
  return [
    `ROUTe:LTE:SIGN:SCENario:${hasTwoPorts ? `TRO:FLEXible ${route},${secondConnector},TX2` : `SCELl:FLEXible ${route}`}`,
    ...configure(`DMODe ${duplexOf(carrier)}`, `PCC:BAND OB${carrier.band}`),
    `${BANDWIDTH} ${bandwidthCode(carrier)}`,
    `${CHANNEL} ${carrier.earfcn}`,
    ...configure(
      ...(hasTwoPorts
        ? ['CONNection:PCC:TRANsmission TM2', 'CONNection:PCC:NENBantennas TWO', 'CONNection:PCC:DCIFormat D1A']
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

/** By hand, since a range that follows power control is overdriven by a device that knows nothing of the path loss. */
export const rangeCommands = ({ pathLossDb }: Carrier, { uplinkPowerDbm }: Settings): string[] =>
  configure(
    `RFSettings:PCC:EATTenuation:INPut ${clamp(pathLossDb, 0, 90).toFixed(1)}`,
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

/** All but the downlink RMC, which the tester may not have. */
export function allocationCommands(carrier: Carrier, { scheduling, uplinks }: Settings): string[] {
  const { blocks, modulation, tbsIndex } = downlinkOf(carrier);
  const uplink = uplinkFor(carrier, uplinks);
  if (scheduling === 'user-defined')
    return configure(
      'CONNection:PCC:STYPe UDCHannels',
      `CONNection:PCC:UDCHannels:DL ${blocks},0,${modulation},${tbsIndex}`,
      `CONNection:PCC:UDCHannels:UL ${uplink.blocks},${uplink.start},QPSK,6`,
    );
  const position = uplink.start === 0 ? 'LOW' : uplink.start + uplink.blocks === blocks ? 'HIGH' : `P${uplink.start}`;
  return configure(
    'CONNection:PCC:STYPe RMC',
    `CONNection:PCC:RMC:UL N${uplink.blocks},QPSK,KEEP`,
    `CONNection:PCC:RMC:RBPosition:UL ${position}`,
  );
}

export const handoverCommands = (to: Carrier): string[] => [
  'PREPare:LTE:SIGN:HANDover:DESTination "LTE Sig1"',
  `PREPare:LTE:SIGN:HANDover OB${to.band},${to.earfcn},${bandwidthCode(to)},NS01`,
  'CALL:LTE:SIGN:PSWitched:ACTion HANDover',
];
