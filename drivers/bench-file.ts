import { validate, z } from '../shared/base/validate';
import { benchSchemaOf, loopbackResource, virtualCalibrations, type Bench } from '../shared/bench/bench';
import type { Role } from '../shared/bench/instrument-configs';
import { VIRTUAL_CABLE_LOSS_DB, virtualOptionsSchemaOf, type VirtualOptions } from '../shared/bench/virtual-options';
import { configSchemaOf, modelsOf } from './models';
import type { AnyModel } from './roles/model';

/** The drivers that have a virtual twin, the usual one first. */
export const driversWithTwin = (role: Role): string[] =>
  modelsOf(role).flatMap(({ driver, twin }) => (twin ? driver : []));

const twinChoice = (role: Role) => z.enum(driversWithTwin(role)).default(driversWithTwin(role)[0]!);

export const baseStationSchema = configSchemaOf('tester');
export const stirrerSchema = configSchemaOf('stirrer');
export const virtualOptionsSchema = virtualOptionsSchemaOf(twinChoice('tester'), twinChoice('analyser'));

const fullBenchSchema = benchSchemaOf({
  tester: baseStationSchema,
  stirrer: stirrerSchema,
  antennaSwitch: configSchemaOf('antennaSwitch'),
  analyser: configSchemaOf('analyser'),
  virtual: virtualOptionsSchema,
}).superRefine((bench, context) => {
  if (!bench.virtual) return;
  for (const [key, role] of [
    ['baseStation', 'tester'],
    ['analyser', 'analyser'],
  ] as const) {
    const driver = bench[key]?.driver;
    if (driver && !driversWithTwin(role).includes(driver))
      context.addIssue({ code: 'custom', path: [key, 'driver'], message: `${driver} has no virtual twin` });
  }
});

/** The stirrer controller or the switch that every virtual bench has. */
export const virtualFixture = (role: 'stirrer' | 'antennaSwitch') =>
  modelsOf(role).find(({ twinSettings }) => twinSettings)!;

/** The virtual bench, before it has ports. */
export function virtualBenchFile(options: VirtualOptions): Bench {
  const resource = loopbackResource(0);
  const configsOf = ({ driver, twinSettings = [] }: AnyModel) =>
    twinSettings.map((each) => ({ driver, resource, ...each }));
  return fullBenchSchema.parse({
    name: 'Virtual bench',
    simulated: true,
    retryPauseMs: 20,
    conductedLossDb: VIRTUAL_CABLE_LOSS_DB,
    baseStation: { driver: options.tester, resource },
    stirrers: options.selfStirring ? [] : configsOf(virtualFixture('stirrer')),
    antennaSwitch: configsOf(virtualFixture('antennaSwitch'))[0],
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

/** A calibration that names no loading is of the one that the virtual chamber starts with. */
function withOwnLoading(shorthand: z.output<typeof virtualShorthandSchema>): object {
  const { data: calibration } = z.looseObject({}).safeParse(shorthand.calibration);
  return calibration
    ? { ...shorthand, calibration: { loading: shorthand.virtual.loading, ...calibration } }
    : shorthand;
}

/** A bench file. `{ "virtual": { … } }` stands for the whole virtual bench, with any other key laid over it. */
export function parseBench(value: unknown): Bench {
  if (typeof value === 'object' && value !== null && 'virtual' in value && value.virtual !== undefined) {
    const shorthand = validate(virtualShorthandSchema, withSavedDevice(value), 'bench');
    return validate(
      fullBenchSchema,
      { ...virtualBenchFile(shorthand.virtual), ...withOwnLoading(shorthand), simulated: true },
      'bench',
    );
  }
  return validate(fullBenchSchema, value, 'bench');
}
