let collator: Intl.Collator | undefined;

/** Orders texts as people do, with 2 before 10. The collator is slow to make, and most threads never need it. */
export const inNaturalOrder = (a: string, b: string): number =>
  (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b);
