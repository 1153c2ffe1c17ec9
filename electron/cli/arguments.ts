import { InvalidArgumentError, type Command } from 'commander';
import { parseTypedNumber } from '../../shared/base/format';
import { parseJson } from '../../shared/formats/json';
import type { LinkSettings, Nfd } from '../../shared/model/link';
import { readBytes } from '../workstation/host/read-bytes';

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

export interface LinkOptions extends Pick<LinkSettings, 'tx' | 'rx' | 'nfd' | 'mcs'> {
  delaySpread?: number;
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
    .option('--delay-spread <ns>', "the chamber's RMS delay spread; either of these two gives the other", number)
    .option('--mcs <n>', "model a real receiver at this MCS; without it, the paper's ideal one", number)
    .option('--unrounded', 'model the delay profile that the two bandwidths imply, in place of a whole N_fd');

export const linkSettingsOf = ({
  tx,
  rx,
  nfd,
  bandwidth,
  coherenceBandwidth,
  delaySpread,
  mcs,
  unrounded,
}: LinkOptions): LinkSettings => ({
  tx,
  rx,
  nfd,
  bandwidthMhz: bandwidth,
  coherenceBandwidthMhz: coherenceBandwidth,
  delaySpreadNs: delaySpread,
  mcs,
  ...(unrounded && { frequencyModel: 'unrounded' }),
});

export const readJson = (path: string): unknown => parseJson(readBytes(path), path);
