import { InputError } from '../shared/base/errors';
import { fieldsOf } from '../shared/base/form';
import { z } from '../shared/base/validate';
import type { Bench } from '../shared/bench/bench';
import type { Configured, InstrumentForms, Role } from '../shared/bench/instrument-configs';
import type { TesterTraits } from '../shared/bench/tester-configs';
import { MODELS } from '.';
import type { AnyModel } from './roles/model';

type ModelOf<Of extends Role> = Extract<AnyModel, { role: Of }>;

export const modelsOf = <Of extends Role>(role: Of) =>
  MODELS.filter((model): model is ModelOf<Of> => model.role === role);

export function modelNamed<Of extends Role>(role: Of, driver: string | undefined): ModelOf<Of> {
  const model = modelsOf(role).find((each) => each.driver === driver);
  if (!model) throw new InputError(`There is no driver named ${driver}.`);
  return model;
}

/** An instrument of this role in a bench file: its driver, and that driver's settings. */
export function configSchemaOf<Of extends Role>(role: Of) {
  const [first, ...others] = modelsOf(role).map(({ driver, settings }) =>
    z.strictObject({ driver: z.literal(driver), ...settings.shape }),
  );
  const schema: z.ZodType = z.discriminatedUnion('driver', [first!, ...others]);
  return schema as z.ZodType<Configured<z.output<ModelOf<Of>['settings']>>>;
}

export const testerTraitsOf = ({ baseStation }: Bench): TesterTraits =>
  modelNamed('tester', baseStation.driver).traits(baseStation);

const formsOf = (role: Role) =>
  modelsOf(role).map(({ driver, label, settings }) => ({ driver, label, fields: fieldsOf(settings) }));

export const instrumentForms = (): InstrumentForms => ({
  tester: formsOf('tester'),
  stirrer: formsOf('stirrer'),
  antennaSwitch: formsOf('antennaSwitch'),
  analyser: formsOf('analyser'),
});
