export interface Chunk {
  bytes: Buffer;
  /** The protocol says that the reply ends here. */
  end: boolean;
}

/** One open connection. Time limits, framing and recovery belong to the session above it. */
export interface Transport {
  /** A bare byte stream, on which a late reply may still arrive after reconnecting. */
  readonly isStream: boolean;
  /** `timeoutMs` is when the signal will fire at the latest, for a library that cannot be interrupted. */
  write(bytes: Buffer, signal: AbortSignal, timeoutMs: number): Promise<void>;
  read(signal: AbortSignal): Promise<Chunk>;
  close(): Promise<void>;
}

/** Opens a connection with nothing left to read, as far as the protocol can make sure of that. */
export type OpenTransport = (signal: AbortSignal) => Promise<Transport>;
