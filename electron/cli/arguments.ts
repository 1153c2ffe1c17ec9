import { InvalidArgumentError, type Command } from 'commander';
import { readFileSync, statSync } from 'node:fs';
import { InputError, messageOf } from '../../shared/errors';
import { MAX_FILE_BYTES } from '../../shared/file-request';
import { parseTypedNumber } from '../../shared/format';
import { parseJson } from '../../shared/formats/json';
import type { LinkSettings, Nfd } from '../../shared/model/link';

export interface CommonOptions {
  json?: boolean;
  data?: string;
}

export function number(text: string): number {
  const value = parseTypedNumber(text);
  if (value === null) throw new InvalidArgumentError('It is not a number.');
  return value;
}

export const nfd = (text: string): Nfd => (/^(inf(inite|inity)?|∞)$/i.test(text) ? 'infinite' : number(text));

export const speed = (text: string): number | 'max' => (text === 'max' ? text : number(text));

export interface LinkOptions extends Pick<LinkSettings, 'tx' | 'rx' | 'nfd'> {
  bandwidth?: number;
  coherenceBandwidth?: number;
  unrounded?: boolean;
}

export const withLinkOptions = (command: Command): Command =>
  command
    .option('--tx <n>', 'transmit antennas', number)
    .option('--rx <n>', 'receive antennas', number)
    .option('--nfd <n>', 'frequency diversity order, or "infinite"', nfd)
    .option('--bandwidth <MHz>', 'with --coherence-bandwidth, in place of --nfd', number)
    .option('--coherence-bandwidth <MHz>', "the chamber's coherence bandwidth", number)
    .option('--unrounded', 'model the delay profile that the two bandwidths imply, in place of a whole N_fd');

export const linkSettingsOf = ({
  tx,
  rx,
  nfd,
  bandwidth,
  coherenceBandwidth,
  unrounded,
}: LinkOptions): LinkSettings => ({
  tx,
  rx,
  nfd,
  bandwidthMhz: bandwidth,
  coherenceBandwidthMhz: coherenceBandwidth,
  ...(unrounded && { frequencyModel: 'unrounded' }),
});

const FILE_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error('it is over 100 MB');
    return readFileSync(path);
  } catch (error) {
    throw new InputError(
      `${path} cannot be read: ${FILE_CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`,
    );
  }
}

export const readJson = (path: string): unknown => parseJson(readBytes(path), path);
