import { NO_CONDUCTED_CURVE } from '../../shared/bench/replay';
import { VIRTUAL_LOADING_NAMES } from '../../shared/bench/virtual-options';
import type { VirtualChamber } from './chamber';
import { VIRTUAL_MAKER, type VirtualInstrument } from './instrument';

/** The technician's hands. No real instrument has these commands. */
export function virtualOperator(chamber: VirtualChamber): VirtualInstrument {
  return {
    freeQuery: /^TIME\?$/,
    respond(command) {
      const [action, argument] = command.split(' ');
      if (action === '*IDN?') return `${VIRTUAL_MAKER} chamber`;
      if (action === 'TIME?') return String(chamber.clock.nowMs);
      const { replay } = chamber.options;
      if (action === 'CABLES' && argument !== '0' && replay && !replay.conducted)
        return `REFUSED ${NO_CONDUCTED_CURVE}`;
      const loading = VIRTUAL_LOADING_NAMES.find((name) => name === argument);
      if (action === 'LOADING' && loading) chamber.loading = loading;
      else if (action === 'CABLES') [chamber.isCabled, chamber.padDb] = [argument !== '0', 0];
      else if (action === 'PAD' && Number(argument) >= 0) chamber.padDb = Number(argument);
      else if (action === 'STIRRING') chamber.stirByItself(argument === '1');
      else if (action === 'RECEIVERS') chamber.receivers = Number(argument);
      else if (action === 'STEP') chamber.stepByItself();
      else return 'ERROR';
      return 'OK';
    },
  };
}
