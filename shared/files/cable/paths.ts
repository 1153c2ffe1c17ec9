import { InputError } from '../../base/errors';
import { formatDb } from '../../base/format';
import { groupBy, median } from '../../math/stats';
import { isReflection, type Parameter } from '../../formats/sweeps/parameters';
import { parameterName } from '../../formats/sweeps/saved-sweep';
import { CableQuestion, type CableOptions } from './options';

/** A sweep or table with nothing in it that is a loss. Others in the same file may have one. */
export class NoLoss extends InputError {}

export const reflectionOnly = (name: string, held: string): NoLoss =>
  new NoLoss(
    `${name} holds ${held}, a reflection, which is not the loss through the cable. Save the transmission, S21.`,
  );

export interface Path {
  parameter: Parameter;
  lossesDb: Float64Array;
}

/** A path this much weaker than the best is leakage between ports that nothing joins. */
const LEAKAGE_DB = 30;
const MOST_ONE_WAY_DB = 1;
const MOST_CHOICES = 12;

export const middleOf = (values: Float64Array): number => median(values.filter((value) => !Number.isNaN(value)));

const endsOf = ([toPort, fromPort]: Parameter): [number, number] => [
  Math.min(toPort, fromPort),
  Math.max(toPort, fromPort),
];

/** Which of a file's transmissions is the cable. There is at least one among `all`. */
export function choosePath(name: string, all: Path[], { ports }: CableOptions) {
  const pairs = [
    ...groupBy(
      all.filter(({ parameter }) => !isReflection(parameter)),
      ({ parameter }) => endsOf(parameter).join(),
    ).values(),
  ].map((paths) => {
    const ends = endsOf(paths[0]!.parameter);
    const path = paths.find(({ parameter }) => parameter[1] === (ports ?? ends)[0]) ?? paths[0]!;
    const back = paths.find(({ parameter }) => parameter[0] === path.parameter[1]);
    return { ends, path, back, lossDb: middleOf(path.lossesDb) };
  });
  pairs.sort((a, b) => a.lossDb - b.lossDb);
  const open = pairs.filter(({ ends, lossDb }) =>
    ports ? ends.join() === endsOf(ports).join() : !(lossDb > pairs[0]!.lossDb + LEAKAGE_DB),
  );
  if (open.length !== 1) {
    const choices = (open.length > 0 ? open : pairs).slice(0, MOST_CHOICES).map(({ ends, lossDb }) => ({
      label: `Ports ${ends.join(' and ')}: about ${formatDb(lossDb)}`,
      answer: { ports: ends },
    }));
    const cause = open.length > 0 ? 'holds several paths' : `holds nothing between ports ${ports!.join(' and ')}`;
    throw new CableQuestion(
      `${name} ${cause}. Which ports does the cable join?`,
      `${choices.map(({ label }) => label).join('; ')}. State them, as in --ports ${choices[0]!.answer.ports.join()}.`,
      choices,
    );
  }
  const { path, back, lossDb } = open[0]!;
  const backDb = back ? middleOf(back.lossesDb) : lossDb;
  const taken = parameterName(...path.parameter);
  return {
    parameter: path.parameter,
    conversions:
      !ports && pairs.length > 1 ? [`${taken} was taken: every other path is over ${LEAKAGE_DB} dB weaker.`] : [],
    warnings:
      Math.abs(backDb - lossDb) > MOST_ONE_WAY_DB
        ? [
            `${taken} shows about ${formatDb(lossDb)} and ${parameterName(...back!.parameter)} about ${formatDb(backDb)}, but a cable loses the same both ways.`,
          ]
        : [],
  };
}
