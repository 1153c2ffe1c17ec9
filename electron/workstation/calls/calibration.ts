import type { Services } from '../services';
import type { Handlers } from './handlers';

export const calibrationCalls = (_services: Services) => ({}) satisfies Partial<Handlers>;
