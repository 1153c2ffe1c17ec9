import { strToU8, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { release } from 'node:os';
import type { About } from '../../../shared/api/api';
import { messageOf } from '../../../shared/base/errors';
import { VERSION } from '../../../shared/base/version';
import type { Services } from '../services';

const CAMPAIGNS_SHOWN = 5;

export const aboutOf = ({ options, logFile }: Services): About => ({
  version: VERSION,
  runtime: process.versions.electron ? `Electron ${process.versions.electron}` : `Node ${process.versions.node}`,
  system: `${process.platform} ${release()} ${process.arch}`,
  dataFolder: options.dataFolder,
  logFile: logFile.path,
});

/** A ZIP file of what it takes to find a fault. A part that cannot be read is replaced by the reason. */
export function supportBundle(services: Services): Uint8Array {
  const json = (value: unknown) => JSON.stringify(value, null, 2);
  const parts = {
    'about.json': () => json(aboutOf(services)),
    'stirbench.log': () => readFileSync(services.logFile.path, 'utf8'),
    'stirbench.old.log': () => readFileSync(services.logFile.olderPath, 'utf8'),
    'commands.json': () => json(services.commandLog),
    'benches.json': () => json(services.store.benches.all().map(({ document }) => document)),
    'campaigns.json'() {
      const { history, campaigns } = services.store;
      const latest = history.search({ deleted: false, limit: CAMPAIGNS_SHOWN });
      return json(latest.map(({ id }) => ({ ...campaigns.record(id), log: campaigns.log(id) })));
    },
  };
  const files = Object.entries(parts).map(([name, read]) => {
    try {
      return [name, strToU8(read())] as const;
    } catch (error) {
      return [`${name}.missing.txt`, strToU8(messageOf(error))] as const;
    }
  });
  return zipSync(Object.fromEntries(files));
}
