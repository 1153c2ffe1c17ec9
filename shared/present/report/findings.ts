import type { Result } from '../../campaign/campaign';
import { STATUS_WORDS } from '../result-figures';
import { section, type Block } from './report';

/**
 * Warnings are stored as issued, for the operator: what was found, and then what to do about it, as a command.
 * A sentence that opens with any other word is kept, since a lost finding does more harm than stray advice.
 */
const COMMANDS = [
  ...['Add', 'Calibrate', 'Check', 'Choose', 'Give', 'Go', 'Let', 'Look', 'Mark', 'Measure', 'Put', 'Raise'],
  ...['Restart', 'Resume', 'Set', 'State', 'Stop', 'Switch', 'Try', 'Turn', 'Use', 'Widen'],
].join('|');

const ADVICE = new RegExp(`^(${COMMANDS}) `);

const ADVICE_AS_CLAUSE = new RegExp(`[:;] (${COMMANDS.toLowerCase()}) .*\\.$`);

const REWORDED: [RegExp, string][] = [
  [
    /^The time allowed ran out before the target of (.+ dB) was met\.$/,
    'The uncertainty is wider than the $1 planned.',
  ],
  [/^More time cannot meet the target of (.+? dB):/, 'The uncertainty is wider than the $1 planned:'],
  [/, so more time adds nothing/, ', which limits the accuracy'],
  [/; the tester or the device may refuse it\.$/, '.'],
  [ADVICE_AS_CLAUSE, '.'],
];

const sentencesOf = (message: string) => message.split(/(?<=\.)\s+(?=[A-Z])/);

/** What a message found, without its advice to the operator. */
export const findingOf = (message: string): string =>
  sentencesOf(message)
    .filter((sentence, index) => index === 0 || !ADVICE.test(sentence))
    .map((sentence) => REWORDED.reduce((text, [from, to]) => text.replace(from, to), sentence))
    .join(' ');

/** Why a run ended. An error may come from any instrument, so all after its first sentence is left out. */
export const causeOf = (error: string): string => findingOf(sentencesOf(error)[0]!);

function findingsOf({ status, skipReason, problem, warnings }: Result): string[] {
  if (status === 'skipped') return skipReason ? [`Skipped: ${findingOf(skipReason)}`] : [];
  if (status === 'failed') return problem ? [`No result: ${findingOf(problem)}`] : [];
  return status === 'complete' ? [...(problem ? [problem] : []), ...warnings].map(findingOf) : [];
}

/** A report's notes, numbered as its tables first point to them. A finding that comes again keeps its number. */
export class Notes {
  private readonly numbers = new Map<string, number>();

  /** Such as "note 2" or "notes 1, 3". */
  pointTo(findings: readonly string[]): string {
    for (const finding of findings) if (!this.numbers.has(finding)) this.numbers.set(finding, this.numbers.size + 1);
    const numbers = [...new Set(findings)].map((finding) => this.numbers.get(finding)!).sort((a, b) => a - b);
    return numbers.length > 0 ? `${numbers.length > 1 ? 'notes' : 'note'} ${numbers.join(', ')}` : '';
  }

  /** A result's cell in a column of notes. */
  on(result: Result, isRetest = false): string {
    const marks = [STATUS_WORDS[result.status], isRetest && 'retest', result.isScreening && 'screening'];
    return [...marks, this.pointTo(findingsOf(result))].filter(Boolean).join(', ');
  }

  section(): Block[] {
    return section(
      'Notes',
      [...this.numbers].map(([finding, number]) => ({ type: 'paragraph', text: `${number}. ${finding}` })),
    );
  }
}
