import type { DeviceReport } from '../roles';
import type { OptionalQueries } from '../roles/optional-queries';

/** Firmware before 3.5.40 lists fewer, in another order. */
const BAND_FLAGS = 256;

/** Null for any other layout, and for a list without the band that the device is on: that one is not to be trusted. */
function bandsIn(reply: string, currentBand: number | undefined): number[] | null {
  const flags = reply.split(',').map((flag) => flag.trim());
  if (flags.length !== BAND_FLAGS || !flags.every((flag) => /^(ON|OFF|1|0)$/.test(flag))) return null;
  // The first stands for a user-defined band.
  const bands = flags.flatMap((flag, band) => (band > 0 && /^(ON|1)$/.test(flag) ? band : []));
  return bands.includes(currentBand ?? bands[0]!) ? bands : null;
}

export async function askAboutDevice(extras: OptionalQueries, currentBand?: number): Promise<DeviceReport> {
  const identity = await extras.glance('SENSe:LTE:SIGN:UESinfo:IMEI?');
  const bands = await extras.glance('SENSe:LTE:SIGN:UECapability:RF:SUPPorted?');
  return {
    imei: /^["']?(\d{14,16})["']?$/.exec(identity?.trim() ?? '')?.[1] ?? null,
    bands: bandsIn(bands ?? '', currentBand),
  };
}
