import type { Command } from 'commander';
import { parseBench } from '../../drivers/bench-file';
import { campaignVerdictText } from '../../shared/present/verdict-words';
import { parseCampaignFile } from '../../shared/files/campaign-file';
import { formatDate } from '../../shared/base/format';
import { historyFilterSchema, type HistoryFilter } from '../../shared/campaign/history';
import { reanalysisChoicesSchema } from '../../shared/present/reanalysis';
import { validate } from '../../shared/base/validate';
import { LOT_FORMAT } from '../../shared/files/lot-file';
import { importLot } from '../workstation/lots/lot-transfer';
import { reanalyse } from '../workstation/results/reanalyse';
import { importCampaign } from '../workstation/store/transfer';
import { number, readJson, type CommonOptions } from './arguments';
import { campaignLines } from './campaign-lines';
import { print, table } from './output';
import { isObject } from './replay-files';
import { withServices } from './with-services';

function addList(program: Command): void {
  program
    .command('list')
    .description('the stored campaigns, newest first')
    .option('--device <text>', 'part of the name')
    .option('--serial <text>', 'part of the serial number')
    .option('--operator <text>', 'part of the name')
    .option('--band <n>', 'a band that was measured', number)
    .option('--from <date>', 'such as 2026-03-01')
    .option('--to <date>', 'that day included')
    .option('--verdict <verdict>', 'pass, marginal, fail or incomplete')
    .option('--deleted', 'the deleted ones')
    .option('--limit <n>', 'at most this many', number)
    .action(({ json, data, ...filter }: CommonOptions & HistoryFilter) =>
      withServices({ data }, ({ store }) => {
        const found = store.history.search(validate(historyFilterSchema, filter, 'search'));
        const row = ({
          id,
          createdAt,
          device,
          operator,
          bands,
          status,
          verdict,
          simulated,
        }: (typeof found)[number]) => [
          id,
          formatDate(createdAt),
          device.name,
          device.serial,
          operator,
          bands.join(' '),
          status,
          verdict
            ? campaignVerdictText({ verdict, results: store.campaigns.issuedResults(store.campaigns.record(id)) })!
            : '',
          simulated ? 'SIMULATED' : '',
        ];
        const head = ['Id', 'Date', 'Device', 'Serial', 'Operator', 'Bands', 'Status', 'Verdict', ''];
        print({ json }, found, () => [found.length > 0 ? table(found.map(row), head) : 'No campaigns.']);
      }),
    );
}

export function addCampaignCommands(program: Command): void {
  addList(program);
  program
    .command('show <id>')
    .description('a campaign and its results')
    .action((id: string, options: CommonOptions) =>
      withServices(options, ({ store }) => {
        const campaign = store.campaigns.campaign(id);
        print(options, campaign, () => campaignLines(campaign));
      }),
    );
  program
    .command('reanalyse <id>')
    .alias('reanalyze')
    .description("derive a campaign's figures anew with this version; those issued before are kept")
    .option('--model <model>', "real, rounded or unrounded; by default the campaign's own")
    .option('--tis-bler <rate>', "the error rate for the verdicts, such as 0.05; by default the campaign's own", number)
    .action((id: string, { model, tisBler, ...options }: CommonOptions & { model?: string; tisBler?: number }) =>
      withServices(options, async (services) => {
        const campaign = await reanalyse(
          services,
          id,
          validate(reanalysisChoicesSchema, { model, tisBler }, 'request'),
        );
        print(options, campaign, () => campaignLines(campaign));
      }),
    );
  program
    .command('delete <id>')
    .description('hide a campaign from the history')
    .option('--undo', 'bring it back')
    .action((id: string, options: CommonOptions & { undo?: boolean }) =>
      withServices(options, ({ store }) => {
        store.history.setDeleted(id, !options.undo);
        print(options, { id, deleted: !options.undo }, () => [
          options.undo ? `Restored ${id}.` : `Deleted ${id}. To undo: stirbench delete ${id} --undo`,
        ]);
      }),
    );
  program
    .command('import <file>')
    .description('add a campaign or a lot that was exported as JSON on another computer')
    .action((path: string, options: CommonOptions) =>
      withServices(options, ({ store }) => {
        const document = readJson(path);
        if (isObject(document) && document.format === LOT_FORMAT) {
          const name = importLot(store, document);
          return print(options, { name }, () => [`Imported the lot "${name}".`]);
        }
        const id = importCampaign(store, parseCampaignFile(document, parseBench));
        print(options, { id }, () => [`Imported ${id}.`]);
      }),
    );
  program
    .command('backup')
    .description('copy the whole database, also while it is in use')
    .option('--out <file>', "by default in the data folder's backups")
    .action((options: CommonOptions & { out?: string }) =>
      withServices(options, async ({ store }) => {
        const path = await store.backUp(options.out);
        print(options, { path }, () => [`Wrote ${path}`]);
      }),
    );
}
