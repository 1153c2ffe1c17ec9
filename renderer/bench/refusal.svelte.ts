import { faultsIn, type FieldFault } from '../../shared/base/field-faults';
import { messageOf } from '../../shared/base/errors';

const valueAt = (whole: unknown, path: string) =>
  JSON.stringify((path.match(/\w+/g) ?? []).reduce((part, key) => Object(part)[key], whole));

/** Why the main process refused what a form sent. Each fault stands until the value that it is about is changed. */
export class Refusal {
  private found = $state.raw<(FieldFault & { value: string })[]>([]);

  constructor(private readonly sent: () => unknown) {}

  get faults(): FieldFault[] {
    return this.found.filter(({ path, value }) => valueAt(this.sent(), path) === value);
  }

  async attempt<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
    const sent = $state.snapshot(this.sent());
    this.found = [];
    try {
      return await work();
    } catch (error) {
      this.found = faultsIn(messageOf(error)).map((fault) => ({ ...fault, value: valueAt(sent, fault.path) }));
    }
  }
}
