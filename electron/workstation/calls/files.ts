import type { Services } from '../services';
import { bytesOf, type Handlers } from './handlers';

export const fileCalls = (services: Services) =>
  ({
    readFile: ({ file, settings }) => services.pool.run('readFile', bytesOf(file), settings),
  }) satisfies Partial<Handlers>;
