import type { Method } from '../../../shared/plan';
import type { Procedure } from './procedure';
import { conducted } from './conducted';
import { stepped } from './stepped';
import { sweep } from './sweep';
import { fast } from './fast';

export const PROCEDURES: Record<Method, Procedure> = { fast, sweep, stepped, conducted };
