import type { Method } from '../../../shared/plan';
import type { Procedure } from './procedure';
import { sweep } from './sweep';

export const PROCEDURES: Record<Method, Procedure> = { sweep };
