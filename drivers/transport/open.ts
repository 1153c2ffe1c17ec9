import { parseResource } from '../../shared/bench/resource';
import { openHislip } from './hislip';
import { openPrologix } from './prologix';
import { openSocket } from './socket';
import type { OpenTransport } from './transport';
import { openUsb } from './usb';
import { openGpib } from './visa-library';
import { openWithVisaTs } from './visa-ts';
import { openVxi11 } from './vxi11';

export function transportFor(resourceText: string): OpenTransport {
  const resource = parseResource(resourceText);
  switch (resource.kind) {
    case 'socket':
      return (signal) => openSocket(resource.host, resource.port, signal);
    case 'vxi11':
      return (signal) => openVxi11(resource, signal);
    case 'hislip':
      return (signal) => openHislip(resource, signal);
    case 'prologix':
      return (signal) => openPrologix(resource, signal);
    case 'usb':
      return (signal) => openUsb(resource, signal);
    case 'serial':
      return (signal) => openWithVisaTs(resource, signal);
    case 'gpib':
      return (signal) => openGpib(resource, signal);
  }
}
