/** What electron-store offers in the window, and the library under it, conf, on the command line. */
export interface PreferenceFile {
  store: Record<string, unknown>;
}

/** Both open the same file. A damaged one only costs the preferences. */
export const preferenceFileOptions = (dataFolder: string) => ({ cwd: dataFolder, clearInvalidConfig: true });
