import { messageOf } from '../../../shared/errors';
import type { RunContext } from './context';

/** RF off and stirrers still, however the run ended. A second try gets a fresh connection. */
export async function shutDown({
  instruments,
  stirring,
  view,
  log,
}: Pick<RunContext, 'instruments' | 'stirring' | 'view' | 'log'>): Promise<void> {
  view.announce({ state: 'stopping', linkUp: false });
  const ensure = (action: () => Promise<void>, advice: string) =>
    action()
      .catch(action)
      .catch((error: unknown) => log('error', `${advice} ${messageOf(error)}`));
  if (instruments.wasReached) {
    await Promise.all([
      ensure(() => instruments.tester.rfOff(), 'RF may still be on: switch it off at the tester.'),
      ensure(() => stirring.stop(), 'The stirrers may still be moving: stop them at the controller.'),
    ]);
  }
  await instruments.disconnect();
}
