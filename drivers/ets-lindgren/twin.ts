import type { VirtualChamber } from '../virtual/chamber';
import type { VirtualInstrument } from '../virtual/instrument';

export const TWIN_AXES = [
  { name: 'Plate 1', address: '1A' },
  { name: 'Plate 2', address: '1B' },
  { name: 'Turntable', address: '2A' },
];

const STUCK_BIT = 1 << 2;

/** An EMCenter with the two plates and the turntable. An error bit blocks all motion until it is read. */
export function twin({ axes, faults }: VirtualChamber): VirtualInstrument {
  return {
    respond(command) {
      const [, address = '', action = '', argument = ''] =
        /^(\d[A-Z]):?(\S+)\s*(.*)$/.exec(command.toUpperCase()) ?? [];
      const axis = axes[TWIN_AXES.findIndex((each) => each.address === address)];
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
