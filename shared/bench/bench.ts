import { nameSchema, validate, z } from '../base/validate';
import { measuredCalibrationSchema, typedCalibrationSchema, type Calibration } from './bench-calibration';
import { cableLossSchema } from './calibration/cable-loss';
import { analyserSchema, antennaSwitchSchema, connection, stirrerSchema } from './instrument-configs';
import { baseStationSchema } from './tester-configs';
import {
  loadingFacts,
  VIRTUAL_CABLE_LOSS_DB,
  VIRTUAL_INDEPENDENT_POSITIONS,
  VIRTUAL_LOADING_NAMES,
  virtualOptionsSchema,
  type VirtualOptions,
} from './virtual-options';

export type { AnalyserConfig } from './instrument-configs';

/** Results name their instruments, so two stirrers of one name get numbers. */
const withDistinctNames = <Named extends { name: string }>(stirrers: Named[]) =>
  stirrers.map((each, index) =>
    stirrers.filter(({ name }) => name === each.name).length > 1
      ? { ...each, name: `${each.name} ${index + 1}` }
      : each,
  );

const fullBenchSchema = z.strictObject({
  name: nameSchema.min(1, 'the bench needs a name').default('Bench'),
  simulated: z.boolean().default(false),
  baseStation: baseStationSchema,
  /** Empty where the chamber's own controller keeps them moving. */
  stirrers: z.array(stirrerSchema).max(8).default([]).transform(withDistinctNames),
  antennaSwitch: antennaSwitchSchema.optional(),
  analyser: analyserSchema.optional(),
  /** Typed in. `otherLoadings` holds any further ones, for other loadings or other spans. */
  calibration: typedCalibrationSchema.optional(),
  otherLoadings: z.array(typedCalibrationSchema).max(200).default([]),
  calibrations: z.array(measuredCalibrationSchema).default([]),
  /** Left out, that of the first calibration. */
  usualLoading: nameSchema.min(1).optional(),
  maxCalibrationAgeDays: z.int().min(1).default(180),
  /** From the tester's port to the device's, for conducted measurements: a number, or a table against frequency. */
  conductedLossDb: cableLossSchema.optional(),
  /** No tester can switch off a device's second antenna, so the run can ask a person to. */
  asksForAntennaChanges: z.boolean().default(false),
  /** Before the first new try after a fault. Later tries wait 4 and 16 times as long. */
  retryPauseMs: z.int().min(0).max(600_000).default(1000),
  /** The port through which a virtual chamber is told of the changes that a person makes in a real one. */
  virtualOperator: z.strictObject(connection).optional(),
  /** Set on a bench whose instruments Stirbench starts itself for each run. */
  virtual: virtualOptionsSchema.optional(),
});

export type Bench = z.output<typeof fullBenchSchema>;

export interface VirtualPorts {
  tester: number;
  stirrers: number;
  antennaSwitch: number;
  analyser: number;
  operator: number;
}

const loopbackResource = (port: number) => `TCPIP0::127.0.0.1::${port}::SOCKET`;

/** A virtual bench, once its instruments listen on these ports. */
export function reachedAt(bench: Bench, ports: VirtualPorts): Bench {
  const at = <Config>(config: Config, port: number) => config && { ...config, resource: loopbackResource(port) };
  return {
    ...bench,
    baseStation: at(bench.baseStation, ports.tester),
    stirrers: bench.stirrers.map((stirrer) => at(stirrer, ports.stirrers)),
    antennaSwitch: at(bench.antennaSwitch, ports.antennaSwitch),
    analyser: at(bench.analyser, ports.analyser),
    virtualOperator: at(bench.virtualOperator, ports.operator),
  };
}

/**
 * What is true of a virtual chamber, as its calibrations. A replay was measured in one loading, and however long it is
 * played it holds no more independent states than it has rows.
 */
export function virtualCalibrations(options: VirtualOptions): Pick<Bench, 'calibration' | 'otherLoadings'> {
  const { replay } = options;
  const calibrationOf = (loading: VirtualOptions['loading']) => ({
    loading,
    ...loadingFacts(loading, options),
    hasIndependentSubchannels: (!replay && options.channel === 'iid') || undefined,
    independentPositions: replay?.thresholdsDbm.length ?? VIRTUAL_INDEPENDENT_POSITIONS,
  });
  const others = replay ? [] : VIRTUAL_LOADING_NAMES.filter((loading) => loading !== options.loading);
  return { calibration: calibrationOf(options.loading), otherLoadings: others.map(calibrationOf) };
}

/** The virtual bench, before it has ports. */
export function virtualBenchFile(options: VirtualOptions): Bench {
  const resource = loopbackResource(0);
  const axes = Object.entries({ '1A': 'Plate 1', '1B': 'Plate 2', '2A': 'Turntable' });
  const stirrers = axes.map(([address, name]) => ({ driver: 'ets-emcenter', resource, name, address }));
  return fullBenchSchema.parse({
    name: 'Virtual bench',
    simulated: true,
    retryPauseMs: 20,
    conductedLossDb: VIRTUAL_CABLE_LOSS_DB,
    baseStation: { driver: options.tester, resource },
    stirrers: options.selfStirring ? [] : stirrers,
    antennaSwitch: { driver: 'minicircuits-spdt', resource, antennas: ['00', '10', '11'] },
    ...virtualCalibrations(options),
    analyser: { driver: options.analyser, resource },
    virtualOperator: { resource },
  });
}

const virtualShorthandSchema = z.looseObject({ virtual: virtualOptionsSchema });

/** A whole bench, as it is saved and exported, names its device. One that does not was saved when all were ideal. */
const savedWithoutDeviceSchema = z.looseObject({
  virtualOperator: z.looseObject({}),
  virtual: z.looseObject({ channel: z.string(), device: z.undefined().optional() }),
});

function withSavedDevice(value: object): object {
  const { data: saved } = savedWithoutDeviceSchema.safeParse(value);
  return saved ? { ...saved, virtual: { ...saved.virtual, device: 'ideal' } } : value;
}

/** A bench file. `{ "virtual": { … } }` stands for the whole virtual bench, with any other key laid over it. */
export function parseBench(value: unknown): Bench {
  if (typeof value === 'object' && value !== null && 'virtual' in value && value.virtual !== undefined) {
    const shorthand = validate(virtualShorthandSchema, withSavedDevice(value), 'bench');
    return validate(
      fullBenchSchema,
      { ...virtualBenchFile(shorthand.virtual), ...shorthand, simulated: true },
      'bench',
    );
  }
  return validate(fullBenchSchema, value, 'bench');
}

export const calibrationsOf = ({ calibration, otherLoadings, calibrations }: Bench): Calibration[] => [
  ...(calibration ? [calibration] : []),
  ...otherLoadings,
  ...calibrations,
];

/** The loadings that have a calibration, the usual one first. */
export function loadingsOf(bench: Bench): string[] {
  const loadings = [...new Set(calibrationsOf(bench).map(({ loading }) => loading))];
  return loadings.sort((a, b) => Number(b === bench.usualLoading) - Number(a === bench.usualLoading));
}

export const usualLoadingOf = (bench: Bench): string => bench.usualLoading ?? loadingsOf(bench)[0] ?? 'usual';
