import { findNeeds } from '../support/global-setup.js';

export default (project) => findNeeds(project, ['electron', 'poppler']);
