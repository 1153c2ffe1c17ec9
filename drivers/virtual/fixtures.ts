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
