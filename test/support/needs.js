import { join } from 'node:path';
import { inject } from 'vitest';

export const has = inject('has');

export const labFile = (name) => join(process.env.STIRBENCH_LAB_DATA ?? '', name);
