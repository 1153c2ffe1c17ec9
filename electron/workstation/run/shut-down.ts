import { messageOf } from '../../../shared/base/errors';
import { RF_WARNING, STIRRER_WARNING } from '../../../shared/bench/safety';
import type { RunContext } from './context';

/** RF off and stirrers still, however the run ended. A second try gets a fresh connection. */
export async function shutDown({
  instruments,
  view,
  log,
}: Pick<RunContext, 'instruments' | 'view' | 'log'>): Promise<void> {
  view.announce({ state: 'stopping', linkUp: false });
  const ensure = (action: () => Promise<void>, advice: string) =>
    action()
      .catch(action)
      .catch((error: unknown) => log('error', `${advice} ${messageOf(error)}`));
  if (instruments.wasReached) {
    await Promise.all([
      ensure(() => instruments.tester.rfOff(), `${RF_WARNING}: switch it off at the tester.`),
      ensure(() => instruments.stopStirrers(), `${STIRRER_WARNING}: stop them at the controller.`),
    ]);
  }
  await instruments.close();
}
