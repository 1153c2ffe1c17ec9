/** Orders texts as people do, with 2 before 10. */
export const inNaturalOrder = new Intl.Collator('en', { numeric: true }).compare;
