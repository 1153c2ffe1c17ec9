import type { Command } from 'commander';
import { extname } from 'node:path';
import { InputError } from '../../shared/base/errors';
import { letterheadSchema, PAPERS } from '../../shared/present/report/letterhead';
import type { ReportSubject } from '../../shared/present/report/report';
import { reportChoicesSchema, type ReportChoices } from '../../shared/present/report/report-choices';
import { validate } from '../../shared/base/validate';
import { readPreferences } from '../workstation/host/preferences';
import { campaignSubject, wholeLot } from '../workstation/results/subjects';
import type { Services } from '../workstation/services';
import { writeWhole } from '../workstation/host/write-whole';
import { type CommonOptions } from './arguments';
import { print, tell, warningLines } from './output';
import { withServices } from './with-services';
import { readBytes } from '../workstation/host/read-bytes';

export interface ReportOptions extends CommonOptions {
  out?: string;
  lab?: string;
  logo?: string;
  paper?: string;
}

export const withLetterheadOptions = (command: Command): Command =>
  command
    .option('--lab <name>', "the lab's name on the report; by default as set in the window")
    .option('--logo <file>', 'a PNG or JPEG for the report')
    .option('--paper <size>', PAPERS.join(' or '));

/** Gives the report's warnings, which it has also printed. */
export async function writeReport(
  services: Services,
  subject: ReportSubject,
  path: string,
  { lab, logo, paper }: ReportOptions,
): Promise<string[]> {
  if (extname(path).toLowerCase() !== '.pdf') throw new InputError(`The name ${path} must end in .pdf.`);
  const stored = readPreferences(services.options.dataFolder).letterhead;
  const letterhead = {
    labName: lab ?? stored.labName,
    logoBase64: logo ? readBytes(logo).toString('base64') : stored.logoBase64,
    paper: PAPERS.find((each) => each.toLowerCase() === paper?.toLowerCase()) ?? paper ?? stored.paper,
  };
  // A command has nothing else to keep going, so it need not wait for a worker thread to start.
  const { makeReport } = await import('../workstation/report/pdf');
  const { bytes, warnings } = await makeReport(subject, validate(letterheadSchema, letterhead, 'letterhead'));
  await writeWhole(path, bytes);
  [...warningLines(warnings), `Wrote ${path}`].forEach(tell);
  return warnings;
}

type OwnOptions = ReportOptions & Partial<ReportChoices> & { out: string; lot?: string };

export function addReportCommand(program: Command): void {
  withLetterheadOptions(program.command('report [id]').description('write the PDF report of a campaign or a lot'))
    .requiredOption('--out <file>', 'ending in .pdf')
    .option('--lot <name>', 'report this lot, in place of a campaign')
    .option('--customer <name>', "by default the lot's")
    .option('--order <text>', "the customer's order; by default the lot's")
    .option('--curves', "add each result's own curve and figures")
    .option('--log', "add the operator's log")
    .action((id: string | undefined, options: OwnOptions) =>
      withServices(options, async (services) => {
        const { lot, customer, order, curves, log } = options;
        if ((id === undefined) === (lot === undefined))
          throw new InputError("Give either a campaign's id or --lot NAME.");
        const choices = validate(reportChoicesSchema, { customer, order, curves, log }, 'report');
        const subject =
          id === undefined ? { ...wholeLot(services, lot!), choices } : campaignSubject(services, id, choices);
        const warnings = await writeReport(services, subject, options.out, options);
        if (options.json) print(options, { path: options.out, warnings }, () => []);
      }),
    );
}
