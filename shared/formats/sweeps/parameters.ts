/** The ports of an S-parameter, counted from 1. S21 is `[2, 1]`. */
export type Parameter = readonly [toPort: number, fromPort: number];

export const S21: Parameter = [2, 1];

export const isReflection = ([toPort, fromPort]: Parameter): boolean => toPort === fromPort;

/** S21, S2_1, S[2,1] and S(Port2,Port1), alone or after a word for their form, as in ReS21. Not the end of "Pos21". */
export const PARAMETER =
  /(?:(?<![a-z])|(?<=(?<![a-z])(?:re|im|real|imag|db|mag|ang|arg|abs|phase)))S(?: ?[[(](?:port ?)?([1-9]\d?) ?[,;] ?(?:port ?)?([1-9]\d?)[\])]|_?([1-9])([1-9])(?!\d)|([1-9]\d?)[_,]([1-9]\d?)(?!\d))/gi;

/** Each one that a text names, once, in its order. */
export function parametersIn(text: string): Parameter[] {
  const found = [...text.matchAll(PARAMETER)].map((match) => match.slice(1).filter(Boolean).map(Number));
  return [
    ...new Map(found.map(([toPort, fromPort]) => [`${toPort},${fromPort}`, [toPort!, fromPort!] as const])).values(),
  ];
}
