import { preferencesSchema } from '../../../shared/api/api';
import type { PreferenceFile } from '../host/preferences';
import type { Services } from '../services';
import { aboutOf, supportBundle } from '../host/support-bundle';
import { sentFile, type Handlers } from './handlers';
import { letterheadSchema } from '../../../shared/present/report/letterhead';
import { validate } from '../../../shared/base/validate';

export const applicationCalls = (services: Services, preferences: PreferenceFile) =>
  ({
    about: () => aboutOf(services),
    supportBundle: () => sentFile('stirbench-support.zip', supportBundle(services)),
    getSafety: () => services.safety.state,
    makeBenchSafe: ({ id }) => services.safety.makeSafe(id).then(() => services.safety.state),
    declareBenchSafe({ id }) {
      services.safety.declareSafe(id);
      return services.safety.state;
    },
    getPreferences: () => preferencesSchema.parse(preferences.store),
    setPreferences({ changes }) {
      if (changes.letterhead) validate(letterheadSchema, changes.letterhead, 'letterhead');
      const changed = preferencesSchema.parse({ ...preferences.store, ...changes });
      preferences.store = { ...preferences.store, ...changed };
      return changed;
    },
  }) satisfies Partial<Handlers>;
