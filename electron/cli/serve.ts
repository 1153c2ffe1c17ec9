import type { Command } from 'commander';
import { validate, z } from '../../shared/base/validate';
import { preferenceFileOptions } from '../workstation/host/preferences';
import { createWorkstation } from '../workstation/workstation';
import { number, type CommonOptions } from './arguments';
import { serveHttp } from './http-server';
import { print } from './output';
import { tellAlerts } from './rf-off';
import { onWake } from './wake';
import { untilStopSignal } from '../workstation/host/stop-signals';
import { withServices } from './with-services';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('the same workstation in a browser, on this computer only')
    .option('--port <n>', 'without it: any free port', number)
    .option('--open', 'open the page in the default browser')
    .action((options: CommonOptions & { port?: number; open?: boolean }) =>
      withServices(options, async (services) => {
        const { default: Conf } = await import('conf');
        const workstation = createWorkstation(services, new Conf(preferenceFileOptions(services.options.dataFolder)));
        const server = await serveHttp(
          workstation,
          services,
          validate(z.int().min(0).max(65535), options.port ?? 0, 'port'),
        );
        const stopped = untilStopSignal();
        const { url, port, token } = server;
        print(options, { url, port, token }, () => [`Stirbench is at ${url}`]);
        // The address is printed, so a missing browser needs no message of its own.
        if (options.open)
          void import('open')
            .then(async ({ default: open }) => (await open(url)).on('error', () => {}))
            .catch(() => {});
        tellAlerts(services.safety.state.alerts);
        const stopWaking = onWake(() => services.wake());
        await stopped;
        stopWaking();
        await server.close();
      }),
    );
}
