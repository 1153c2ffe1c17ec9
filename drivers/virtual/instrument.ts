import type { VirtualChamber } from './chamber';

/** The timing assumed for one command. */
const COMMAND_MS = 2;

/** Every virtual instrument names itself so, and results measured with one are marked as simulated. */
export const VIRTUAL_MAKER = 'Stirbench Virtual';

export interface VirtualInstrument {
  /** On a tester, the query whose reply the faults strike. */
  readonly countQuery?: RegExp;
  /** Queries that take none of the bench's time, so that asking them changes no seeded result. */
  readonly freeQuery?: RegExp;
  /** The reply to one command, or null where it has none. */
  respond(command: string): string | null;
}

/** Answers one line, which may chain commands with semicolons, in the time that it takes on the bench. */
export async function answer(
  instrument: VirtualInstrument,
  { clock, faults }: VirtualChamber,
  line: string,
): Promise<string | null> {
  const commands = line
    .split(';')
    .map((command) => command.trim())
    .filter(Boolean);
  const replies = commands.flatMap((command) => {
    if (!instrument.freeQuery?.test(command)) clock.advance(COMMAND_MS);
    return instrument.respond(command) ?? [];
  });
  if (replies.length === 0) return null;
  await clock.pace();
  return instrument.countQuery?.test(line) ? faults.mangle(replies.join(';')) : replies.join(';');
}
