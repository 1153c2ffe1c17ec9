import { DatabaseSync } from '@photostructure/sqlite';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { Store } from '../../electron/workstation/store/store';
import { temporaryFolder } from './folders.js';

/** Made by version 0.1.0 (commit 9676393) on its virtual bench. Never make them again with a later one. */
export const releasedFile = (name) => fileURLToPath(new URL(`../fixtures/release-0.1.0/${name}`, import.meta.url));

/** What that version's `show --json`, `list --json` and calls gave for its data folder. */
export const SHOWN = JSON.parse(readFileSync(releasedFile('shown.json'), 'utf8'));

export const shownCampaign = (name) => SHOWN.campaigns.find(({ plan }) => plan.device.name === name);

export function releasedFolder() {
  const data = temporaryFolder();
  for (const name of ['stirbench.sqlite', 'config.json']) copyFileSync(releasedFile(name), join(data, name));
  return data;
}

/** For `toMatchObject`: the same, with each number free by less than 0.005, and each warning after its first words. */
export function alike(value) {
  if (typeof value === 'number') return expect.closeTo(value, 2);
  if (value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(alike);
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [
      key,
      key === 'warnings' ? each.map((text) => expect.stringContaining(text.slice(0, 30))) : alike(each),
    ]),
  );
}

export function withStore(data, work) {
  const store = new Store(data);
  try {
    return work(store);
  } finally {
    store.database.close();
  }
}

/** Changes a database without migrating it. */
export function withSql(data, sql) {
  const database = new DatabaseSync(join(data, 'stirbench.sqlite'));
  database.exec(sql);
  database.close();
}
