import { existsSync } from 'node:fs';
import { parseBench, type Bench } from '../../shared/bench';
import type { Services } from '../workstation/services';
import { readJson } from './arguments';

/** `--bench` names a file, or a bench saved in the window. Without it: the virtual bench, as fast as it goes. */
export function benchFrom(services: Services, given: string | undefined, seed?: number): Bench {
  if (given === undefined) return parseBench({ virtual: { seed } });
  return existsSync(given) || /\.json$/i.test(given) ? parseBench(readJson(given)) : services.benches.get(given);
}
