export type RfState = 'on' | 'off' | 'unknown';

/** A bench that Stirbench left, or lost, without seeing that it was safe. */
export interface SafetyAlert {
  id: string;
  benchName: string;
  /** The tester's address. Null where the record of it cannot be read. */
  resource: string | null;
  simulated: boolean;
  rfMayBeOn: boolean;
  /** The names of those that may still be moving. */
  stirrers: string[];
}

/** What is known of every bench that has been used with this data folder. */
export interface SafetyState {
  rf: RfState;
  /** The RF that is on, or may be, is a virtual tester's. */
  simulated: boolean;
  /** This process has a bench's instruments, for a run or a tool. */
  isBenchInUse: boolean;
  alerts: SafetyAlert[];
}

export const RF_WARNING = 'RF may still be on';
export const STIRRER_WARNING = 'The stirrers may still be moving';

export function alertText({ benchName, resource, simulated, rfMayBeOn, stirrers }: SafetyAlert): string {
  const bench = `${benchName}${simulated ? ' (simulated)' : ''}`;
  return [
    rfMayBeOn && `${RF_WARNING}: ${bench}${resource ? `, tester at ${resource}` : ''}.`,
    stirrers.length > 0 && `${STIRRER_WARNING}: ${rfMayBeOn ? '' : `${bench}, `}${stirrers.join(', ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
