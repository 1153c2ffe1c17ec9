import type { VirtualChamber } from '../virtual/chamber';
import { VIRTUAL_MAKER, type VirtualInstrument } from '../virtual/instrument';

/** Switch A chooses between the first antenna and switch B, which chooses between the other two. */
export function twin(chamber: VirtualChamber): VirtualInstrument {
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
