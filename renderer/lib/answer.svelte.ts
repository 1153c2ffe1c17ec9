import { messageOf } from '../../shared/base/errors';

/**
 * The answer to a question that is asked again whenever what it reads changes. An answer to an older question is
 * dropped, and an error clears the last answer, so that figures never stand beside settings that did not give them.
 */
export class Answer<Value> {
  value = $state.raw<Value | null>(null);
  error = $state<string | null>(null);
  isPending = $state(false);

  constructor(ask: () => Promise<Value | null> | Value | null) {
    $effect(() => {
      let isCurrent = true;
      const settle = (value: Value | null, error: string | null) => {
        if (isCurrent) [this.value, this.error, this.isPending] = [value, error, false];
      };
      this.isPending = true;
      (async () => ask())().then(
        (value) => settle(value, null),
        (error: unknown) => settle(null, messageOf(error)),
      );
      return () => (isCurrent = false);
    });
  }
}
