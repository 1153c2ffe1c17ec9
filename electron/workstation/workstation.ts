import { CALLS, replyOf, type CallName, type Reply } from '../../shared/api/api';
import { InputError, traceOf } from '../../shared/base/errors';
import { validate } from '../../shared/base/validate';
import { applicationCalls } from './calls/application';
import { benchCalls } from './calls/benches';
import { campaignCalls } from './calls/campaigns';
import { calibrationCalls } from './calls/calibration';
import { fileCalls } from './calls/files';
import type { Handlers } from './calls/handlers';
import { lotCalls } from './calls/lots';
import { simulationCalls } from './calls/simulation';
import type { PreferenceFile } from './host/preferences';
import type { Services } from './services';
import { resultCalls } from './calls/results';

/** Answers one call of shared/api.ts. Name and input come from outside, and are checked here. It never rejects. */
export type Workstation = (name: unknown, input: unknown) => Promise<Reply>;

export const isCallName = (name: unknown): name is CallName => typeof name === 'string' && Object.hasOwn(CALLS, name);

export function createWorkstation(services: Services, preferences: PreferenceFile): Workstation {
  services.safety.followOthers();
  const handlers: Handlers = {
    ...applicationCalls(services, preferences),
    ...benchCalls(services),
    ...campaignCalls(services),
    ...calibrationCalls(services),
    ...fileCalls(services),
    ...lotCalls(services),
    ...resultCalls(services, preferences),
    ...simulationCalls(services),
  };
  return (name, input) =>
    replyOf(async () => {
      if (!isCallName(name)) throw new InputError(`There is no call named ${JSON.stringify(name)}.`);
      try {
        return await (handlers[name] as (input: unknown) => unknown)(
          validate(CALLS[name].input, input ?? {}, 'request'),
        );
      } catch (error) {
        if (!(error instanceof InputError)) services.logFile.write('error', `${name}: ${traceOf(error)}`);
        throw error;
      }
    });
}
