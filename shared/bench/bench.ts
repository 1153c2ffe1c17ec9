import { InputError } from '../base/errors';
import { roundTo } from '../base/units';
import { nameSchema, z } from '../base/validate';
import { measuredCalibrationSchema, typedCalibrationSchema, type Calibration } from './bench-calibration';
import { cableAccountSchema } from './calibration/cable-account';
import { cableLossSchema } from './calibration/cable-loss';
import { connectionSettings, type Configured, type StirrerConfig } from './instrument-configs';
import type { BaseStationConfig } from './tester-configs';
import {
  loadingFacts,
  VIRTUAL_INDEPENDENT_POSITIONS,
  VIRTUAL_LOADING_NAMES,
  VIRTUAL_UPLINK_SPANS_MHZ,
  type VirtualOptions,
} from './virtual-options';

/** Results name their instruments, so two stirrers of one name get numbers. */
const withDistinctNames = <Named extends { name: string }>(stirrers: Named[]) =>
  stirrers.map((each, index) =>
    stirrers.filter(({ name }) => name === each.name).length > 1
      ? { ...each, name: `${each.name} ${index + 1}` }
      : each,
  );

/** The parts of a bench file that depend on which instruments there are. */
interface InstrumentSchemas {
  tester: z.ZodType<BaseStationConfig>;
  stirrer: z.ZodType<StirrerConfig>;
  antennaSwitch: z.ZodType<Configured>;
  analyser: z.ZodType<Configured>;
  virtual: z.ZodType<VirtualOptions>;
}

export const benchSchemaOf = (schemas: InstrumentSchemas) =>
  z.strictObject({
    name: nameSchema.min(1, 'the bench needs a name').default('Bench'),
    simulated: z.boolean().default(false),
    baseStation: schemas.tester,
    /** Empty where the chamber's own controller keeps them moving. */
    stirrers: z.array(schemas.stirrer).max(8).default([]).transform(withDistinctNames),
    antennaSwitch: schemas.antennaSwitch.optional(),
    analyser: schemas.analyser.optional(),
    /** Typed in. `otherLoadings` holds any further ones, for other loadings or other spans. */
    calibration: typedCalibrationSchema.optional(),
    otherLoadings: z.array(typedCalibrationSchema).max(200).default([]),
    calibrations: z.array(measuredCalibrationSchema).default([]),
    /** Left out, that of the first calibration. */
    usualLoading: nameSchema.min(1).optional(),
    maxCalibrationAgeDays: z.int().min(1).default(180),
    /** From the tester's port to the device's, for conducted measurements: a number, or a table against frequency. */
    conductedLossDb: cableLossSchema.optional(),
    /** Where that loss came from a file. */
    conductedLossRead: cableAccountSchema.optional(),
    /** No tester can switch off a device's second antenna, so the run can ask a person to. */
    asksForAntennaChanges: z.boolean().default(false),
    /** Before the first new try after a fault. Later tries wait 4 and 16 times as long. */
    retryPauseMs: z.int().min(0).max(600_000).default(1000),
    /** The port through which a virtual chamber is told of the changes that a person makes in a real one. */
    virtualOperator: z.strictObject(connectionSettings()).optional(),
    /** Set on a bench whose instruments Stirbench starts itself for each run. */
    virtual: schemas.virtual.optional(),
  });

export type Bench = z.output<ReturnType<typeof benchSchemaOf>>;

export interface VirtualPorts {
  tester: number;
  stirrers: number;
  antennaSwitch: number;
  analyser: number;
  operator: number;
}

export const loopbackResource = (port: number) => `TCPIP0::127.0.0.1::${port}::SOCKET`;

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
  const [calibration, otherLoadings] = [calibrationOf(options.loading), others.map(calibrationOf)];
  // Of those that cover a channel and have no date, the last counts.
  const ofUplinks = (options.uplinkExtraLossDb === 0 ? [] : VIRTUAL_UPLINK_SPANS_MHZ).flatMap(([startMhz, stopMhz]) =>
    [calibration, ...otherLoadings].map((each) => ({
      ...each,
      pathLossDb: roundTo(each.pathLossDb + options.uplinkExtraLossDb, 6),
      startMhz,
      stopMhz,
    })),
  );
  return { calibration, otherLoadings: [...otherLoadings, ...ofUplinks] };
}

/** A virtual chamber can be given only the loadings that it knows, whatever its bench's calibrations are called. */
export function requireVirtualLoading({ name, virtualOperator }: Bench, loading: string): void {
  if (virtualOperator && !VIRTUAL_LOADING_NAMES.some((each) => each === loading))
    throw new InputError(
      `The chamber of ${name} is virtual, and has no loading called "${loading}". A calibration or a plan may name ${VIRTUAL_LOADING_NAMES.map((each) => `"${each}"`).join(', ')}.`,
    );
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
