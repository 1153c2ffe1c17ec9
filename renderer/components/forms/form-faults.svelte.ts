import { getContext, setContext, untrack } from 'svelte';
import { SvelteSet } from 'svelte/reactivity';
import { isWithin, type FieldFault } from '../../../shared/base/field-faults';

const KEY = Symbol('form faults');

/** The keys of what a form writes that one control stands for. */
export interface FaultPlace {
  /** As `mcs` or `limits[0].maxTisDbm`, with all that lies within it. */
  path?: string;
  /** A fault of this group of keys as a whole stands here too. */
  group?: string;
}

const isAt = ({ path: faulty }: FieldFault, { path, group }: FaultPlace) =>
  Boolean(path && isWithin(faulty, path)) || Boolean(group && faulty === group);

/** Hands a form's faults to the fields within the component that makes it. */
export class FormFaults {
  readonly places = new SvelteSet<FaultPlace>();

  constructor(readonly all: () => FieldFault[]) {
    setContext(KEY, this);
  }

  /** Those with no field in sight, which the form must show itself. */
  get unplaced(): string[] {
    const rest = this.all().filter((fault) => ![...this.places].some((place) => isAt(fault, place)));
    return [...new SvelteSet(rest.map(({ path, message }) => (path ? `${path}: ${message}` : message)))];
  }

  get areAtFields(): boolean {
    return this.all().some((fault) => [...this.places].some((place) => isAt(fault, place)));
  }
}

/** For a control: what is wrong at its place, if anything. */
export function faultAt(place: () => FaultPlace): () => string | undefined {
  const faults = getContext<FormFaults | undefined>(KEY);
  if (!faults) return () => undefined;
  $effect(() => {
    const own = place();
    untrack(() => faults.places.add(own));
    return () => faults.places.delete(own);
  });
  return () => {
    const fault = faults.all().find((each) => isAt(each, place()));
    const isOfEntry = fault?.path.startsWith(`${place().path}[`) && fault.message.startsWith('must');
    return isOfEntry ? `each entry ${fault!.message}` : fault?.message;
  };
}
