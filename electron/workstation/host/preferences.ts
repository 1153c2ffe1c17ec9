import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { preferencesSchema, type Preferences } from '../../../shared/api/api';

/** What electron-store offers in the window, and the library under it, conf, on the command line. */
export interface PreferenceFile {
  store: Record<string, unknown>;
}

/** Both open the same file. A damaged one only costs the preferences. */
export const preferenceFileOptions = (dataFolder: string) => ({ cwd: dataFolder, clearInvalidConfig: true });

/** For a command that only reads them, and would wait longer for the library than for its own work. */
export function readPreferences(dataFolder: string): Preferences {
  try {
    return preferencesSchema.parse(JSON.parse(readFileSync(join(dataFolder, 'config.json'), 'utf8')));
  } catch {
    return preferencesSchema.parse({});
  }
}
