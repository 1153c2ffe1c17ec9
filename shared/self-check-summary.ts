import type { Bench } from './bench/bench';
import type { SelfCheck } from './api/calls/bench';

/** How a self-check ends, in the window, the terminal and its transcript. Empty lists are left out. */
export function selfCheckSummary({
  outcomes,
  notChecked,
  advice,
}: Pick<SelfCheck, 'outcomes' | 'notChecked' | 'advice'>): { title: string; lines: string[] }[] {
  const passed = outcomes.filter((each) => each.passed);
  const passedBy = (name: string) =>
    new Set(passed.flatMap(({ instrument, check }) => (instrument === name ? check : [])));
  const instruments = [...new Set(passed.map(({ instrument }) => instrument))];
  const line = ({ instrument, check, detail }: SelfCheck['notChecked'][number]) => `${instrument}: ${check}. ${detail}`;
  return [
    { title: 'Passed', lines: instruments.map((name) => `${name}: ${[...passedBy(name)].join('; ')}.`) },
    { title: 'Failed', lines: outcomes.filter((each) => !each.passed).map(line) },
    { title: 'Not checked', lines: notChecked.map(line) },
    { title: 'What to set', lines: advice.length > 0 ? advice : ['This check found no setting to change.'] },
  ].filter(({ lines }) => lines.length > 0);
}

export const selfCheckLines = (check: Parameters<typeof selfCheckSummary>[0]): string[] =>
  selfCheckSummary(check).flatMap(({ title, lines }) => ['', title, ...lines.map((line) => `- ${line}`)]);

/** Also where a bench that is written as real has reached a virtual instrument. */
export const wasSimulated = (bench: Bench, outcomes: SelfCheck['outcomes']): boolean =>
  bench.simulated || outcomes.some(({ detail }) => detail.includes('Stirbench Virtual'));
