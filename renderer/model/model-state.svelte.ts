import { parseTypedNumber } from '../../shared/base/format';
import { SERIES_COLOURS } from '../../shared/base/plot';
import { validate, z } from '../../shared/base/validate';
import {
  coherenceMhzToDelaySpreadNs,
  delaySpreadNsToCoherenceMhz,
  linkFrom,
  linkSettingsSchema,
  type Link,
} from '../../shared/model/link';
import { receiverSetUpSchema, type ReceiverSetUp } from '../../shared/model/receiver';
import type { ModelCase } from '../../shared/model/simulation/cases';
import { streamsOf, type Receiver, type SimulationRequest } from '../../shared/model/simulation/settings';

type Typed = number | undefined;

/** Each case has a colour of its own, and one colour is the form's. */
export const MAX_KEPT = SERIES_COLOURS.light.length - 1;

const STORAGE_KEY = 'model';

const defaults = {
  form: {
    tx: 2,
    rx: 2,
    bandwidthMhz: 20 as Typed,
    chamberBy: 'coherence' as 'coherence' | 'delay',
    coherenceBandwidthMhz: 3 as Typed,
    delaySpreadNs: 210 as Typed,
    nfd: '',
    mcs: 19 as Typed,
    receiver: 'selection' as Receiver,
    profile: 'independent' as SimulationRequest['profile'],
    txCorrelation: undefined as Typed,
    rxCorrelation: undefined as Typed,
    efficienciesDb: '',
    kFactor: undefined as Typed,
    thresholdSnrDb: undefined as Typed,
    draws: 1e6,
    seed: undefined as Typed,
  },
  view: 'ideal' as 'ideal' | 'real',
  gainPercent: 90 as 90 | 95,
  kept: [] as ModelCase[],
  /** The simulation whose result is still to be added. */
  awaitedId: null as string | null,
};

/** It outlives the screen and a reload, since a simulated case may have taken minutes. */
export const model = $state<typeof defaults>({
  ...defaults,
  ...JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}'),
});

export const saveModel = (): void => sessionStorage.setItem(STORAGE_KEY, JSON.stringify(model));

function typedNfd() {
  const text = model.form.nfd.trim();
  if (text === '') return undefined;
  return /^(inf(inite|inity)?|∞)$/i.test(text) ? 'infinite' : (parseTypedNumber(text) ?? NaN);
}

const { shape } = linkSettingsSchema;
const CHAMBER_SCHEMAS = {
  delay: z.object({ bandwidthMhz: shape.bandwidthMhz.unwrap(), delaySpreadNs: shape.delaySpreadNs.unwrap() }),
  /** Within this range, the delay spread that it gives is within its own. */
  coherence: z.object({
    bandwidthMhz: shape.bandwidthMhz.unwrap(),
    coherenceBandwidthMhz: z.number().min(0.02).max(1000),
  }),
};

/** Checked as typed, so that a fault is of a field in sight and not of what is derived from it. */
function bandwidths() {
  const typed = validate(CHAMBER_SCHEMAS[model.form.chamberBy], model.form, 'set-up');
  return {
    bandwidthMhz: typed.bandwidthMhz,
    coherenceBandwidthMhz:
      'delaySpreadNs' in typed ? delaySpreadNsToCoherenceMhz(typed.delaySpreadNs) : typed.coherenceBandwidthMhz,
  };
}

function linkSettings() {
  const nfd = typedNfd();
  return { tx: model.form.tx, rx: model.form.rx, ...(nfd === undefined ? bandwidths() : { nfd }) };
}

export const formLink = (): Link => linkFrom(validate(linkSettingsSchema, linkSettings(), 'set-up'));

/** For the real receiver, which takes the delay spread as it is and no N_fd. */
export function formReceiver(): { setUp: ReceiverSetUp; link: Link } {
  const { tx, rx, mcs, chamberBy } = model.form;
  const { bandwidthMhz, coherenceBandwidthMhz } = bandwidths();
  const delaySpreadNs =
    chamberBy === 'delay' ? model.form.delaySpreadNs : coherenceMhzToDelaySpreadNs(coherenceBandwidthMhz);
  const settings = { tx, rx, mcs, bandwidthMhz, delaySpreadNs };
  return {
    setUp: validate(receiverSetUpSchema, settings, 'set-up'),
    link: linkFrom(validate(linkSettingsSchema, { ...settings, frequencyModel: 'real' }, 'set-up')),
  };
}

/** Not yet checked. */
export function formSimulation(): unknown {
  const { receiver, profile, txCorrelation, rxCorrelation, kFactor, thresholdSnrDb, draws, seed } = model.form;
  const efficiencies = model.form.efficienciesDb.split(/[\s;/]+|,(?=[\s−-])/).filter(Boolean);
  return {
    ...linkSettings(),
    ...{ receiver, streams: streamsOf(receiver), profile, txCorrelation, rxCorrelation, kFactor, draws, seed },
    thresholdSnrDb: receiver === 'mmse' ? thresholdSnrDb : undefined,
    efficienciesDb: efficiencies.length > 0 ? efficiencies.map((text) => parseTypedNumber(text) ?? NaN) : undefined,
  };
}
