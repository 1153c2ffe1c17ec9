import type { FormField } from '../../shared/base/form';
import type { GlossaryTerm } from '../../shared/base/glossary';
import { BANDWIDTHS_MHZ } from '../../shared/lte/bandwidth';
import { antennaLabel } from '../../shared/model/cell';
import { ANTENNA_MODES } from '../../shared/model/link';

/** A part of a bench file as the form holds it, before its schema has checked it. */
export type Draft = Record<string, unknown>;

const text = (key: string, label: string, hint = '', width = 12): FormField => ({
  key,
  label,
  kind: 'text',
  hint,
  width,
});
const number = (key: string, label: string, hint = '', term?: GlossaryTerm): FormField => ({
  key,
  label,
  kind: 'number',
  hint,
  term,
});
const yesNo = (key: string, label: string, usual = false): FormField => ({
  key,
  label,
  kind: [usual, !usual].map((value) => [value, value ? 'yes' : 'no']),
});

export const BENCH_SETTINGS = [
  text('name', 'Bench name', '', 26),
  text('usualLoading', 'Usual loading', 'the first'),
  number('maxCalibrationAgeDays', 'Calibration lasts, days', '180'),
  yesNo('asksForAntennaChanges', "Ask to set the device's antennas"),
];

export const VIRTUAL_SETTINGS: FormField[] = [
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

export const REPLAY_SETTINGS: FormField[] = [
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
