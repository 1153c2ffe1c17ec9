import type { FileReading } from '../files/file-request';
import { answered, type Choice } from '../formats/question';
import type { ImportOptions } from '../formats/import-options';

/** JSON has no undefined, so the settings that an answer clears are also named. */
export interface SentChoice extends Choice {
  clears: string[];
}

export type SentReading = Omit<FileReading, 'choices'> & { choices: SentChoice[] };

export const sentReading = (reading: FileReading): SentReading => ({
  ...reading,
  choices: reading.choices.map((choice) => ({
    ...choice,
    clears: Object.entries(choice.answer).flatMap(([key, value]) => (value === undefined ? key : [])),
  })),
});

export const answeredWith = <Options extends ImportOptions>(options: Options, choice: SentChoice): Options => ({
  ...answered(options, choice),
  ...Object.fromEntries(choice.clears.map((key) => [key, undefined])),
});
