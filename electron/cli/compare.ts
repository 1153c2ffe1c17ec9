import type { Command } from 'commander';
import { comparisonRequestSchema } from '../../shared/api/calls/results';
import { COMPARED_BY } from '../../shared/compare/entries';
import { devicesTable, driftTable, pairTable, pairWarning, unpairedNote } from '../../shared/present/tables';
import { InputError } from '../../shared/base/errors';
import { validate } from '../../shared/base/validate';
import { comparisonSubject } from '../workstation/results/comparisons';
import { print, tableLines, warningLines } from './output';
import { withLetterheadOptions, writeReport, type ReportOptions } from './report';
import { withServices } from './with-services';

export function addCompareCommand(program: Command): void {
  withLetterheadOptions(program.command('compare <id...>').description('pair the results of campaigns and kept curves'))
    .option('--by <what>', `${COMPARED_BY.join(', ')}; by default band`)
    .option('--between <value...>', 'two bands, devices or the like; the difference is the second less the first')
    .option('--out <file>', 'also write a PDF report')
    .action((sources: string[], options: ReportOptions & { by?: string; between?: string[] }) =>
      withServices(options, async (services) => {
        const request = validate(
          comparisonRequestSchema,
          { sources, by: options.by, between: options.between },
          'command',
        );
        const subject = await comparisonSubject(services, request);
        const { comparison } = subject;
        const { pairs, drift, problem, simulated } = comparison;
        const showsDrift = request.by === 'date' && drift.length > 0;
        const hasSeveral = new Set(comparison.devices.map(({ device }) => device)).size > 1;
        // Several devices in one band make no pair of bands, and still make a table.
        const needsPairs = !hasSeveral || [options.by, options.between].some(Boolean);
        if (problem && !showsDrift && needsPairs) throw new InputError(problem);
        if (options.out) await writeReport(services, subject, options.out, options);
        print(options, comparison, () => [
          `Comparison by ${request.by}${simulated ? ' (SIMULATED)' : ''}`,
          ...(hasSeveral ? tableLines(devicesTable(comparison)) : []),
          ...pairs.flatMap((pair) => [
            ...tableLines(pairTable(pair)),
            ...warningLines([pairWarning(pair) ?? []].flat()),
          ]),
          ...(showsDrift ? drift.map(driftTable).flatMap(tableLines) : []),
          ...(problem ? [] : [unpairedNote(comparison) ?? []].flat()),
        ]);
      }),
    );
}
