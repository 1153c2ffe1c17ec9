import { NO_CONDUCTED_CURVE } from '../../shared/replay';
import { VIRTUAL_LOADING_NAMES } from '../../shared/virtual-options';
import type { VirtualChamber } from './chamber';
import { VIRTUAL_MAKER, type VirtualInstrument } from './instrument';

const AXIS_ADDRESSES = ['1A', '1B', '2A'];

/** A driver that asks while a move goes on has let at most this much time pass. */
const POLL_MS = 200;

/** An EMCenter with the two plates and the turntable. */
export function virtualStirrerController({ axes, clock, faults }: VirtualChamber): VirtualInstrument {
  return {
    respond(command) {
      const [, address = '', action = '', argument = ''] =
        /^(\d[A-Z]):?(\S+)\s*(.*)$/.exec(command.toUpperCase()) ?? [];
      const axis = axes[AXIS_ADDRESSES.indexOf(address)];
      if (!axis) return 'ERROR 1';
      if (action === 'TYP?') return 'TT NRM CONT';
      if (action === 'ERR?') return '0';
      if (action === 'CP?') return `${axis.positionDeg().toFixed(1)} DEGREES`;
      if (action === '*OPC?') {
        if (axis.busyMs() < Infinity) clock.advance(Math.min(POLL_MS, Math.ceil(axis.busyMs())));
        return axis.busyMs() > 0 ? '0' : '1';
      }
      if (action !== 'ST' && axis === axes[0] && faults.strikes('stalled-stirrer')) axis.stop();
      else if (action === 'CW') axis.turn();
      else if (action === 'ST') axis.stop();
      else if (action === 'SK' && /^-?\d+(\.\d+)?$/.test(argument)) axis.seek(Number(argument));
      else return 'ERROR 1';
      return 'OK';
    },
  };
}

/** Switch A chooses between the first antenna and switch B, which chooses between the other two. */
export function virtualAntennaSwitch(chamber: VirtualChamber): VirtualInstrument {
  const states = { A: 0, B: 0 };
  return {
    respond(command) {
      if (command === 'MN?') return `MN=${VIRTUAL_MAKER} RC-2SPDT`;
      if (command === 'SWPORT?') return String(states.A + 2 * states.B);
      const [, name, state] = /^SET([AB])=([01])$/.exec(command) ?? [];
      if (!name) return '0';
      states[name as 'A' | 'B'] = Number(state);
      chamber.antenna = states.A * (1 + states.B);
      return '1';
    },
  };
}

/** The technician's hands. No real instrument has these commands. */
export function virtualOperator(chamber: VirtualChamber): VirtualInstrument {
  return {
    respond(command) {
      const [action, argument] = command.split(' ');
      if (action === '*IDN?') return `${VIRTUAL_MAKER} chamber`;
      const { replay } = chamber.options;
      if (action === 'CABLES' && argument !== '0' && replay && !replay.conducted)
        return `REFUSED ${NO_CONDUCTED_CURVE}`;
      const loading = VIRTUAL_LOADING_NAMES.find((name) => name === argument);
      if (action === 'LOADING' && loading) chamber.loading = loading;
      else if (action === 'CABLES') chamber.isCabled = argument !== '0';
      else if (action === 'STIRRING') chamber.stirByItself(argument === '1');
      else if (action === 'RECEIVERS') chamber.receivers = Number(argument);
      else if (action === 'STEP') chamber.stepByItself();
      else return 'ERROR';
      return 'OK';
    },
  };
}
