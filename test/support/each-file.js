import fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeTemporaryFolders } from './folders.js';

fc.configureGlobal({ seed: 2015, numRuns: 200 });

afterAll(removeTemporaryFolders);
