import type { CommandLogEntry } from './command-log';

export function transcriptLine({ at, instrument, command, reply, error, ms }: CommandLogEntry): string {
  const outcome = error ? `  FAILED: ${error}` : reply === null ? '' : `  -> ${JSON.stringify(reply)}`;
  return `${at.slice(11, 23)} ${String(Math.round(ms)).padStart(5)} ms  ${instrument}:  ${command}${outcome}`;
}
