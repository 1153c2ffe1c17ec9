import { parseSimulation } from '../../../shared/model/simulation/settings';
import type { Services } from '../services';
import type { Handlers } from './handlers';

export const simulationCalls = ({ simulations }: Services) =>
  ({
    startSimulation: ({ settings }) => ({ id: simulations.start(parseSimulation(settings)) }),
    cancelSimulation: () => simulations.cancel(),
    getSimulation: () => simulations.latest,
  }) satisfies Partial<Handlers>;
