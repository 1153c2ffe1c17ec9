/** For work that is awaited later. Its error is thrown when its turn comes, so that the first fault is the one named. */
export function handled<Value>(work: Promise<Value>): Promise<Value> {
  work.catch(() => {});
  return work;
}
