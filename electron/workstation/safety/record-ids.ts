// Apart from the records, whose reading loads every driver.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

export const recordFolderOf = (dataFolder: string): string => join(dataFolder, 'switched-on');

export function recordIdsIn(dataFolder: string): string[] {
  try {
    return readdirSync(recordFolderOf(dataFolder)).flatMap((name) => /^([0-9a-f]+)\.json$/.exec(name)?.[1] ?? []);
  } catch {
    return [];
  }
}
