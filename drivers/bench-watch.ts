import type { StirrerConfig } from '../shared/bench/instrument-configs';
import type { BaseStation, Stirrer } from './roles';

/** What can be left on: the tester's RF, or a stirrer. */
export type Hazard = 'rf' | StirrerConfig;

/** Follows one use of a bench, so that nothing comes on unrecorded. */
export interface BenchWatch {
  /** Comes before the command. If it rejects, the command is not sent. */
  starting(hazard: Hazard): Promise<void>;
  /** Off, or still, was read back. */
  confirmed(hazard: Hazard): void;
  /** It was told to go off, and that could not be confirmed. */
  doubted(hazard: Hazard): void;
  /** The instruments are given back. */
  end(): void;
}

type Around = (call: () => Promise<unknown>) => Promise<unknown>;

/** The driver, with some of its methods wrapped. Its calls to itself are not. */
function wrapped<Driver extends object>(driver: Driver, wrappers: Record<string, Around>): Driver {
  return new Proxy(driver, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== 'function') return member;
      const around = typeof key === 'string' && Object.hasOwn(wrappers, key) && wrappers[key];
      return around ? (...inputs: unknown[]) => around(() => member.apply(target, inputs)) : member.bind(target);
    },
  });
}

/** `reach` connects. An instrument that cannot be reached is sent nothing, so it raises no alarm. */
const starter =
  (watch: BenchWatch, hazard: Hazard, reach: () => Promise<unknown>): Around =>
  async (call) => {
    await reach();
    await watch.starting(hazard);
    return call();
  };

export function watchedTester(tester: BaseStation, watch: BenchWatch, reach: () => Promise<unknown>): BaseStation {
  const start = starter(watch, 'rf', reach);
  const rfOff: Around = (call) =>
    call().then(
      () => watch.confirmed('rf'),
      (error: unknown) => {
        watch.doubted('rf');
        throw error;
      },
    );
  return wrapped(tester, { setUp: start, restartCell: start, rfOff });
}

/** A controller need not answer a stop, so only a later reading confirms one. */
export function watchedStirrer(
  stirrer: Stirrer,
  config: StirrerConfig,
  watch: BenchWatch,
  reach: () => Promise<unknown>,
  onMove: () => void,
): Stirrer {
  const start: Around = (call) => starter(watch, config, reach)(() => (onMove(), call()));
  return wrapped(stirrer, { turn: start, keepTurning: start, seek: start });
}
