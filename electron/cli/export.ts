import type { Command } from 'commander';
import { extname } from 'node:path';
import { EXPORT_FORMATS } from '../../shared/api/api';
import { RESULTS_FORMATS } from '../../shared/api/calls/results';
import { InputError } from '../../shared/base/errors';
import { campaignBytes, resultsBytes } from '../workstation/results/exports';
import { writeWhole } from '../workstation/host/write-whole';
import type { CommonOptions } from './arguments';
import { print } from './output';
import { withServices } from './with-services';

const endingsOf = (formats: readonly string[]) => formats.map((format) => `.${format}`).join(', ');

function formatOf<Format extends string>(path: string, formats: readonly Format[]): Format {
  const format = formats.find((each) => extname(path).toLowerCase() === `.${each}`);
  if (!format) throw new InputError(`The name ${path} must end in one of ${endingsOf(formats)}.`);
  return format;
}

export function addExportCommand(program: Command): void {
  program
    .command('export [id]')
    .description('write a campaign with its raw counts, or the results of a campaign or a lot')
    .requiredOption('--out <file>', `ending in ${endingsOf(EXPORT_FORMATS)}`)
    .option('--results', 'a row for each result, with its limit, margin and verdict')
    .option('--lot <name>', "this lot's results, in place of a campaign")
    .action((id: string | undefined, options: CommonOptions & { out: string; results?: boolean; lot?: string }) =>
      withServices(options, async (services) => {
        const { out, lot, results } = options;
        if ((id === undefined) === (lot === undefined))
          throw new InputError("Give either a campaign's id or --lot NAME.");
        const bytes =
          id === undefined || results
            ? resultsBytes(services, { id, lot }, formatOf(out, RESULTS_FORMATS))
            : campaignBytes(services, id, formatOf(out, EXPORT_FORMATS));
        await writeWhole(out, await bytes);
        print(options, { path: options.out }, () => [`Wrote ${options.out}`]);
      }),
    );
}
