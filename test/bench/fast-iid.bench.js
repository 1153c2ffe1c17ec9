import { benchFast } from './fast-cases.js';

benchFast('iid');
