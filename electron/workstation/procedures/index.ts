import type { Method } from '../../../shared/plan';
import type { Procedure } from './procedure';
import { conducted } from './conducted';
import { stepped } from './stepped';
import { sweep } from './sweep';

export const PROCEDURES: Record<Method, Procedure> = { sweep, stepped, conducted };
