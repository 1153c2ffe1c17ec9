import type { GlossaryTerm } from '../../shared/base/glossary';
import { BANDWIDTHS_MHZ } from '../../shared/lte/bandwidth';
import { antennaLabel } from '../../shared/model/cell';
import { ANTENNA_MODES } from '../../shared/model/link';

/** A part of a bench file as the form holds it, before its schema has checked it. */
export type Draft = Record<string, unknown>;

export interface Setting {
  key: string;
  label: string;
  /** A list offers its options; `words` is a list of words in one text field. */
  kind: 'text' | 'number' | 'words' | readonly (readonly [unknown, string])[];
  /** What applies while it is empty, or an example. */
  hint?: string;
  width?: number;
  term?: GlossaryTerm;
}

const text = (key: string, label: string, hint = '', width = 12): Setting => ({
  key,
  label,
  kind: 'text',
  hint,
  width,
});
const number = (key: string, label: string, hint = '', term?: GlossaryTerm): Setting => ({
  key,
  label,
  kind: 'number',
  hint,
  term,
});
const choice = (key: string, label: string, ...values: (string | undefined)[]): Setting => ({
  key,
  label,
  kind: values.map((value) => [value, value ?? 'as preset']),
});
const yesNo = (key: string, label: string, usual = false): Setting => ({
  key,
  label,
  kind: [usual, !usual].map((value) => [value, value ? 'yes' : 'no']),
});

const address = (example: string) => [
  text('resource', 'VISA resource', example, 34),
  number('timeoutMs', 'Timeout, ms', '5000'),
];

const tester = (example: string): Setting[] => [
  ...address(example),
  number('attachTimeoutMs', 'Attach within, ms', '120000'),
  yesNo('retunes', 'Retunes in the call', true),
  number('retuneTimeoutMs', 'Retune within, ms', '12000'),
  number('uplinkPowerDbm', "Device's power, dBm", '23'),
  number('minLevelDbm', 'Lowest, dBm', 'auto'),
  number('maxLevelDbm', 'Highest, dBm', 'auto'),
  number('twoPortOffsetDb', 'Two ports add, dB', '0'),
  {
    key: 'twoPortPaDb',
    label: 'P_A on two ports',
    kind: [
      [undefined, 'auto'],
      [-3, '−3 dB'],
      [0, '0 dB'],
    ],
  },
  number('levelAccuracyDb', 'Level accuracy, ± dB', 'unstated'),
];

const maturo = [
  text('axis', 'Axis', '1', 5),
  number('pauseMs', 'Pause after a command, ms', '100'),
  yesNo('readsLimits', 'Ask for its limits', true),
];

const anritsu = [
  ...tester('TCPIP0::host::56001::SOCKET'),
  choice('levelAs', 'Level sent as', 'total', 'epre'),
  choice('connector', 'Connector', undefined, 'MAIN', 'AUX'),
  choice('subframes', 'Subframes', 'rmc', 'all'),
  number('controlSymbols', 'CFI', 'auto'),
];

const stirrer = (example: string, acknowledges: boolean) => [
  text('name', 'Name', 'Stirrer'),
  ...address(example),
  yesNo('acknowledges', 'Answers commands', acknowledges),
  choice('terminator', 'Line end', 'LF', 'CR', 'CRLF', 'NUL'),
  number('moveTimeoutMs', 'Longest move, ms', '120000'),
];

const motion = choice('motion', 'Motion', 'rotate', 'scan');
const analyser = address('TCPIP0::host::5025::SOCKET');

export type Drivers = Record<string, [name: string, settings: Setting[]]>;

export const TESTERS: Drivers = {
  'anritsu-mt8820c': ['Anritsu MT8820C', anritsu],
  'anritsu-mt8821c': ['Anritsu MT8821C', anritsu],
  'rs-cmw500': [
    'R&S CMW500',
    [
      ...tester('TCPIP0::host::5025::SOCKET'),
      text('signallingUnit', 'Signalling unit', 'SUA1', 7),
      text('firstConnector', 'Connector 1', 'RF1C', 7),
      text('secondConnector', 'Connector 2', 'RF3C', 7),
      choice('scheduling', 'Scheduling', 'user-defined', 'rmc'),
      number('releaseAfterS', 'Release after, s', '5'),
    ],
  ],
};

export const STIRRERS: Drivers = {
  'ets-emcenter': [
    'ETS-Lindgren EMCenter',
    [...stirrer('TCPIP0::host::inst0::INSTR', true), text('address', 'Slot and device', '1A', 6), motion],
  ],
  'ets-2090': ['ETS-Lindgren 2090', [...stirrer('GPIB0::8::INSTR', false), motion]],
  maturo: ['Maturo NCD', [...stirrer('TCPIP0::host::200::SOCKET', false), ...maturo]],
  innco: ['Innco CO2000 or CO3000', [...stirrer('GPIB0::7::INSTR', false), ...maturo]],
  template: [
    'My own commands',
    [
      ...stirrer('ASRL3::INSTR', false),
      text('identityQuery', 'Identity query', '*IDN?'),
      text('identityText', 'Its reply holds'),
      text('seekCommand', 'Seek', 'GO {degrees}', 16),
      text('stopCommand', 'Stop'),
      text('positionQuery', 'Position query'),
      text('turnCommand', 'Turn endlessly', 'optional'),
      text('busyQuery', 'Busy query', 'optional'),
      text('busyReply', 'Reply when busy', '1'),
    ],
  ],
};

export const SWITCHES: Drivers = {
  'minicircuits-spdt': [
    'Mini-Circuits RC-SPDT',
    [
      ...address('TCPIP0::host::23::SOCKET'),
      { key: 'antennas', label: 'Switches A, B, … for each antenna', kind: 'words', hint: '00 10 11' },
    ],
  ],
};

export const ANALYSERS: Drivers = {
  'keysight-pna': ['Keysight PNA', analyser],
  'keysight-ena': ['Keysight ENA', analyser],
  'rs-znb': ['R&S ZNB', analyser],
  'copper-mountain': ['Copper Mountain', analyser],
};

export const BENCH_SETTINGS = [
  text('name', 'Bench name', '', 26),
  text('usualLoading', 'Usual loading', 'the first'),
  number('maxCalibrationAgeDays', 'Calibration lasts, days', '180'),
  yesNo('asksForAntennaChanges', "Ask to set the device's antennas"),
];

export const VIRTUAL_SETTINGS: Setting[] = [
  {
    key: 'speed',
    label: 'Speed',
    kind: [
      [1, 'real'],
      [4, '4 times'],
      [20, '20 times'],
      ['max', 'flat out'],
    ],
  },
  number('coherenceTimeMs', 'Coherence time, ms', '40'),
  number('antennaEfficiencyDb', 'Antenna efficiency, dB', '0', 'Antenna efficiency'),
];

export const OWN_DEVICE_SETTINGS = [yesNo('deadAntenna', 'Dead antenna')];

export const REPLAY_SETTINGS: Setting[] = [
  number('delaySpreadNs', 'Delay spread, ns', "the loading's", 'Delay spread'),
  number('bler', 'Thresholds taken at BLER', '0.5'),
  {
    key: 'bandwidthMhz',
    label: 'Only for bandwidth',
    kind: [[undefined, 'any'], ...BANDWIDTHS_MHZ.map((mhz) => [mhz, `${mhz} MHz`] as const)],
  },
  {
    key: 'antennas',
    label: 'Only for antennas',
    kind: [[undefined, 'any'], ...ANTENNA_MODES.map((mode) => [mode, antennaLabel(mode)] as const)],
  },
  number('mcs', 'Only for MCS', 'any'),
];

export const TYPED_CALIBRATION_SETTINGS = [
  { ...text('loading', 'Loading', 'usual'), term: 'Loading' as const },
  number('pathLossDb', 'Path loss, dB', '', 'Path loss'),
  number('uncertaintyDb', 'Its uncertainty, ± dB'),
  number('coherenceBandwidthMhz', 'Coherence, MHz', '', 'Coherence bandwidth'),
  number('delaySpreadNs', 'Or delay spread, ns', '', 'Delay spread'),
  number('startMhz', 'From, MHz', 'any'),
  number('stopMhz', 'To, MHz', 'any'),
  number('independentPositions', 'States in a cycle', 'unknown'),
];
