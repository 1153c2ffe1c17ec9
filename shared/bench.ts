import { nameSchema } from './plan';
import { validate, z } from './validate';
import {
  VIRTUAL_CABLE_LOSS_DB,
  VIRTUAL_INDEPENDENT_POSITIONS,
  VIRTUAL_LOADINGS,
  virtualOptionsSchema,
} from './virtual-options';
import type { VirtualOptions } from './virtual-options';

const connection = {
  /** A VISA resource string. */
  resource: z.string().trim().min(1).max(200),
  timeoutMs: z.int().min(20).max(600_000).default(5000),
};

const baseStationSchema = z.strictObject({
  driver: z.enum(['anritsu-mt8820c']),
  ...connection,
  attachTimeoutMs: z.int().min(100).max(3_600_000).default(30_000),
  /** The tester's own output range, as total power. */
  maxLevelDbm: z.number().min(-100).max(20).default(-10),
  minLevelDbm: z.number().min(-160).max(-20).default(-130),
  /** Power over both ports less the level shown: 3 if the tester's level is for each port, 0 if it is their sum. */
  twoPortOffsetDb: z.number().min(-6).max(6).default(0),
});

const stirrerSchema = z.strictObject({
  driver: z.enum(['ets-emcenter']),
  ...connection,
  name: nameSchema.min(1).default('Stirrer'),
  moveTimeoutMs: z.int().min(100).max(3_600_000).default(120_000),
  /** Slot and device, as the controller wants them before each command: `5B` or `5B:`. */
  address: z
    .string()
    .regex(/^\d{1,2}[A-Z]:?$/, 'write slot and device, such as 5B or 5B:')
    .default('1A'),
  /** Whether the controller answers set commands with OK. Its manuals disagree. */
  acknowledges: z.boolean().default(true),
});

const antennaSwitchSchema = z.strictObject({
  driver: z.enum(['minicircuits-spdt']),
  ...connection,
  /** For each fixed antenna, the positions of switches A, B, … that select it. */
  antennas: z
    .array(z.string().regex(/^[01]{1,8}$/, 'write a 0 or 1 for each switch, such as 10'))
    .min(1)
    .max(16),
});

export const typedCalibrationSchema = z.strictObject({
  loading: nameSchema.min(1).default('usual'),
  /** From the tester's port to a lossless antenna in the chamber, cables included. */
  pathLossDb: z.number().min(0, 'a loss is written as a positive number').max(120),
  coherenceBandwidthMhz: z.number().min(0.01).max(10_000).optional(),
  delaySpreadNs: z.number().min(0.1).max(50_000).optional(),
  /** How many independent states one stirring cycle holds. */
  independentPositions: z.number().min(1).optional(),
});

const analyserSchema = z.strictObject({
  driver: z.enum(['keysight-pna', 'keysight-ena', 'rs-znb', 'copper-mountain']),
  ...connection,
});
export type AnalyserConfig = z.output<typeof analyserSchema>;

const fullBenchSchema = z.strictObject({
  name: nameSchema.min(1).default('Bench'),
  simulated: z.boolean().default(false),
  baseStation: baseStationSchema,
  /** Empty where the chamber's own controller keeps them moving. */
  stirrers: z.array(stirrerSchema).max(8).default([]),
  antennaSwitch: antennaSwitchSchema.optional(),
  analyser: analyserSchema.optional(),
  /** For the chamber's usual loading. */
  calibration: typedCalibrationSchema,
  otherLoadings: z.array(typedCalibrationSchema).max(20).default([]),
  /** From the tester's port to the device's, for conducted measurements. */
  conductedLossDb: z.number().min(0, 'a loss is written as a positive number').max(120).optional(),
  /** Before the first new try after a fault. Later tries wait 4 and 16 times as long. */
  retryPauseMs: z.int().min(0).max(600_000).default(1000),
  /** The port through which a virtual chamber is told of the changes that a person makes in a real one. */
  virtualOperator: z.strictObject(connection).optional(),
  /** Set on a bench whose instruments Stirbench starts itself for each run. */
  virtual: virtualOptionsSchema.optional(),
});

export type Bench = z.output<typeof fullBenchSchema>;
export type BaseStationConfig = Bench['baseStation'];
export type StirrerConfig = Bench['stirrers'][number];
export type AntennaSwitchConfig = z.output<typeof antennaSwitchSchema>;
export type TypedCalibration = Bench['calibration'];

export interface VirtualPorts {
  tester: number;
  stirrers: number;
  antennaSwitch: number;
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
    virtualOperator: at(bench.virtualOperator, ports.operator),
  };
}

/** The virtual bench, before it has ports. */
export function virtualBenchFile(options: VirtualOptions): Bench {
  const resource = loopbackResource(0);
  const calibrations = Object.entries(VIRTUAL_LOADINGS).map(([loading, facts]) => ({
    loading,
    ...facts,
    independentPositions: VIRTUAL_INDEPENDENT_POSITIONS,
  }));
  const axes = Object.entries({ '1A': 'Plate 1', '1B': 'Plate 2', '2A': 'Turntable' });
  const stirrers = axes.map(([address, name]) => ({ driver: 'ets-emcenter', resource, name, address }));
  return fullBenchSchema.parse({
    name: 'Virtual bench',
    simulated: true,
    retryPauseMs: 20,
    conductedLossDb: VIRTUAL_CABLE_LOSS_DB,
    baseStation: { driver: 'anritsu-mt8820c', resource },
    stirrers: options.selfStirring ? [] : stirrers,
    antennaSwitch: { driver: 'minicircuits-spdt', resource, antennas: ['00', '10', '11'] },
    calibration: calibrations.find(({ loading }) => loading === options.loading),
    otherLoadings: calibrations.filter(({ loading }) => loading !== options.loading),
    virtualOperator: { resource },
  });
}

const virtualShorthandSchema = z.looseObject({ virtual: virtualOptionsSchema });

/** A bench file. `{ "virtual": { … } }` stands for the whole virtual bench, with any other key laid over it. */
export function parseBench(value: unknown): Bench {
  if (typeof value === 'object' && value !== null && 'virtual' in value) {
    const shorthand = validate(virtualShorthandSchema, value, 'bench');
    return validate(
      fullBenchSchema,
      { ...virtualBenchFile(shorthand.virtual), ...shorthand, simulated: true },
      'bench',
    );
  }
  return validate(fullBenchSchema, value, 'bench');
}

export const loadingsOf = (bench: Bench): TypedCalibration[] => [bench.calibration, ...bench.otherLoadings];
