import type { Command } from 'commander';
import { extname } from 'node:path';
import { EXPORT_FORMATS } from '../../shared/api/api';
import { InputError } from '../../shared/base/errors';
import { campaignBytes } from '../workstation/results/exports';
import { writeWhole } from '../workstation/host/write-whole';
import type { CommonOptions } from './arguments';
import { print } from './output';
import { withServices } from './with-services';

export function addExportCommand(program: Command): void {
  const endings = EXPORT_FORMATS.map((format) => `.${format}`).join(', ');
  program
    .command('export <id>')
    .description('write a campaign with its raw counts')
    .requiredOption('--out <file>', `ending in ${endings}`)
    .action((id: string, options: CommonOptions & { out: string }) =>
      withServices(options, async (services) => {
        const format = EXPORT_FORMATS.find((each) => extname(options.out).toLowerCase() === `.${each}`);
        if (!format) throw new InputError(`The name ${options.out} must end in one of ${endings}.`);
        await writeWhole(options.out, await campaignBytes(services, id, format));
        print(options, { path: options.out }, () => [`Wrote ${options.out}`]);
      }),
    );
}
