import type { Command } from 'commander';
import { LOT_CALLS } from '../../shared/api/calls/lots';
import { nameSchema, validate, z } from '../../shared/base/validate';
import { writeWhole } from '../workstation/host/write-whole';
import { lotBytes } from '../workstation/lots/lot-transfer';
import { addToLot, removeFromLot } from '../workstation/lots/membership';
import { controlCharts } from '../workstation/lots/reference';
import type { CommonOptions } from './arguments';
import { controlChartLines, lotLines, lotListLines } from './lot-lines';
import { print } from './output';
import { withServices } from './with-services';

interface LotOptions extends CommonOptions {
  add?: string[];
  remove?: string[];
  customer?: string;
  order?: string;
  export?: string;
}

const headingSchema = z.object({
  name: nameSchema.min(1, 'a lot needs a name'),
  customer: nameSchema.optional(),
  order: nameSchema.optional(),
});

function addLotCommand(program: Command): void {
  program
    .command('lot <name>')
    .description("a lot's devices, with their margins and verdicts")
    .option('--add <id...>', 'first put these campaigns into it; a new lot is made')
    .option('--remove <id...>', 'first take these campaigns out of it')
    .option('--customer <text>', 'for its report')
    .option('--order <text>', 'for its report')
    .option('--export <file>', 'write it whole, as JSON that `import` reads')
    .action((given: string, options: LotOptions) =>
      withServices(options, async ({ store }) => {
        const { name, customer, order } = validate(headingSchema, { ...options, name: given }, 'request');
        if ([options.add, options.remove, customer, order].some((each) => each !== undefined))
          store.database.transaction(() => {
            addToLot(store, name, options.add ?? []);
            removeFromLot(store, name, options.remove ?? []);
            store.lots.save({ ...store.lots.get(name), customer, order });
          });
        const path = options.export;
        if (path !== undefined) {
          await writeWhole(path, lotBytes(store, name));
          return print(options, { path }, () => [`Wrote ${path}`]);
        }
        const lot = store.lots.view(name);
        print(options, lot, () => lotLines(lot));
      }),
    );
}

export function addLotCommands(program: Command): void {
  program
    .command('lots')
    .description('the stored lots, newest first')
    .action((options: CommonOptions) =>
      withServices(options, ({ store }) => {
        const lots = store.lots.list();
        print(options, lots, () => lotListLines(lots));
      }),
    );
  addLotCommand(program);
  program
    .command('correct-serial <id> <serial>')
    .description("correct a campaign's serial; its log keeps the old one")
    .option('--reason <text>', 'for the log')
    .action((id: string, given: string, options: CommonOptions & { reason?: string }) =>
      withServices(options, ({ store }) => {
        const request = { id, serial: given, reason: options.reason };
        const { serial, reason } = validate(LOT_CALLS.correctSerial.input, request, 'request');
        const correction = store.serials.correct(id, serial, reason);
        print(options, correction, () => [`The serial of ${id} was "${correction.from}", and is now "${serial}".`]);
      }),
    );
  program
    .command('reference [serial]')
    .description("the control charts of the lab's reference devices; with a serial, first mark that as one")
    .option('--undo', 'take the mark off')
    .action((given: string | undefined, options: CommonOptions & { undo?: boolean }) =>
      withServices(options, ({ store }) => {
        if (given !== undefined || options.undo) {
          const request = { serial: given, isReference: !options.undo };
          const { serial, isReference } = validate(LOT_CALLS.setReference.input, request, 'request');
          store.serials.setReference(serial, isReference);
        }
        const [serials, charts] = [store.serials.references(), controlCharts(store)];
        print(options, { serials, charts }, () => [
          `Reference devices: ${serials.join(', ') || 'none'}`,
          ...charts.flatMap(controlChartLines),
        ]);
      }),
    );
}
