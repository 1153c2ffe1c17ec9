import { sentReading } from '../../../shared/api/sent-reading';
import { InputError } from '../../../shared/base/errors';
import type { Services } from '../services';
import { campaignBytes } from '../results/exports';
import { FileReads } from '../results/file-reads';
import { bytesOf, sentFile, type Handlers } from './handlers';

export function fileCalls(services: Services) {
  const reads = new FileReads(services);
  return {
    exportCampaign: async ({ id, format }) =>
      sentFile(`stirbench-${id}.${format}`, await campaignBytes(services, id, format)),
    holdFile: ({ file, heldId }) => ({ heldId: reads.hold(bytesOf(file), heldId) }),
    async readFile({ file, heldId, settings, readId }) {
      if (!file === !heldId) throw new InputError('Give either a file or the heldId of one.');
      const bytes = file ? bytesOf(file) : reads.bytesOf(heldId!);
      return sentReading(
        await (readId ? reads.read(readId, bytes, settings) : services.pool.run('readFile', bytes, settings)),
      );
    },
    cancelReadFile: ({ readId }) => reads.cancel(readId),
  } satisfies Partial<Handlers>;
}
