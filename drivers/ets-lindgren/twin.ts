import type { VirtualChamber } from '../virtual/chamber';
import { VIRTUAL_MAKER, type VirtualInstrument } from '../virtual/instrument';

const AXIS_ADDRESSES = ['1A', '1B', '2A'];

const STUCK_BIT = 1 << 2;

/** An EMCenter with the two plates and the turntable. An error bit blocks all motion until it is read. */
export function virtualStirrerController({ axes, faults }: VirtualChamber): VirtualInstrument {
  return {
    respond(command) {
      const [, address = '', action = '', argument = ''] =
        /^(\d[A-Z]):?(\S+)\s*(.*)$/.exec(command.toUpperCase()) ?? [];
      const axis = axes[AXIS_ADDRESSES.indexOf(address)];
      if (!axis) return 'ERROR 1';
      const isMast = axis.kind === 'TWR';
      if (action === 'TYP?') return isMast ? 'TWR NRM' : `TT NRM ${axis.isContinuous ? 'CONT' : 'NONCONT'}`;
      if (action === 'CP?') return `${axis.signedDeg().toFixed(1)} ${isMast ? 'CM' : 'DEGREES'}`;
      if (action === 'CL?') return axis.limits.minDeg.toFixed(1);
      if (action === 'WL?') return axis.limits.maxDeg.toFixed(1);
      if (action === '*OPC?') return axis.isBusyWhenAsked() ? '0' : '1';
      if (action === 'ERR?') {
        const bits = axis.errorBits;
        axis.errorBits = 0;
        return String(bits);
      }
      if (action === 'CY') return argument === '0' ? 'OK' : 'ERROR 1';
      if (action === 'ST') axis.stop();
      else if (axis.errorBits !== 0) return 'ERROR 1';
      else if (axis === axes[0] && faults.strikes('stalled-stirrer')) {
        axis.stop();
        axis.errorBits |= STUCK_BIT;
      } else if (action === 'CW') axis.turn();
      else if (action === 'SC') axis.scan();
      else if (action === 'SK' && /^-?\d+(\.\d+)?$/.test(argument) && axis.reaches(Number(argument)))
        axis.seek(Number(argument));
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
