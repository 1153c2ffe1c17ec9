import { benchFast } from './fast-cases.js';

benchFast('exponential');
