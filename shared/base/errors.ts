export const FAULT_KINDS = ['input', 'instrument', 'storage', 'internal'] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

/** A failure as it crosses to a page, a script or another thread. */
export interface Fault {
  kind: FaultKind;
  message: string;
}

/** An error whose message is written for the technician: what happened and what to try. */
export class StirbenchError extends Error {
  constructor(
    readonly kind: FaultKind,
    message: string,
  ) {
    super(message);
  }
}

export class InputError extends StirbenchError {
  constructor(message: string) {
    super('input', message);
  }
}

export class InstrumentError extends StirbenchError {
  constructor(message: string) {
    super('instrument', message);
  }
}

export class StorageError extends StirbenchError {
  constructor(message: string) {
    super('storage', message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function faultOf(error: unknown): Fault {
  return { kind: error instanceof StirbenchError ? error.kind : 'internal', message: messageOf(error) };
}

/** For the log file, never for the screen. */
export const traceOf = (error: unknown): string => (error instanceof Error && error.stack) || String(error);
