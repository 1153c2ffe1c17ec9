import { InputError } from '../../shared/base/errors';
import type { Resource } from '../../shared/bench/resource';
import type { Transport } from './transport';
import { loadVisaLibrary } from './visa-binding';
import { openInLibrary, usbName } from './visa-library';
import { openWithVisaTs } from './visa-ts';

/**
 * A maker's VISA library comes first, since visa-ts may read the wrong endpoint of a USB488 instrument.
 * On Windows it is the only way: visa-ts opens no USB device there, under either driver.
 */
export async function openUsb(
  resource: Extract<Resource, { kind: 'usb' }>,
  signal: AbortSignal,
  platform = process.platform,
  openOtherwise = openWithVisaTs,
): Promise<Transport> {
  const isWindows = platform === 'win32';
  if (!resource.serialNumber) {
    if (!isWindows) return openOtherwise(resource, signal);
    throw new InputError(
      `A VISA library finds a USB instrument by its serial number. Write ${usbName({ ...resource, serialNumber: 'SERIAL' })}.`,
    );
  }
  const visa = await loadVisaLibrary('USB').catch((error: unknown) => {
    if (isWindows) throw error;
  });
  if (!visa) return openOtherwise(resource, signal);
  try {
    return await openInLibrary(visa, usbName(resource), signal);
  } catch (error) {
    if (isWindows) throw error;
    // A library that was installed for a GPIB interface may know nothing of USB.
    return openOtherwise(resource, signal).catch(() => Promise.reject(error));
  }
}
