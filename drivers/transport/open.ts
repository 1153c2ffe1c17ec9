import { parseResource } from '../../shared/resource';
import { openSocket } from './socket';
import type { OpenTransport } from './transport';

export function transportFor(resourceText: string): OpenTransport {
  const resource = parseResource(resourceText);
  return (signal) => openSocket(resource.host, resource.port, signal);
}
