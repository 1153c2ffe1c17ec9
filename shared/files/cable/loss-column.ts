import { formatDb } from '../../base/format';
import { parameterAbove, type SweepColumn } from '../../formats/sweeps/headers';
import { MEAN } from '../../formats/sweeps/names';
import { isReflection } from '../../formats/sweeps/parameters';
import { nameOf, readingsOf, type Reading } from '../../formats/sweeps/readings';
import { parameterName } from '../../formats/sweeps/saved-sweep';
import { lossesOf, perLengthIn, type Losses, type TableSource } from './column-losses';
import { isCounter, statedColumn } from './frequency-column';
import { CableQuestion } from './options';
import { choosePath, middleOf, NoLoss, reflectionOnly } from './paths';

interface Candidate extends Losses {
  column: number;
  /** As the account names it. */
  source: string;
}

const NEVER_A_LOSS =
  /limit|uncert|toler|±|\+\/-|std|sigma|margin|error|devia|ripple|noise|mem(ory|\d|\b)|delay|swr|ohm|isolation/i;
/** Of a data sheet, which serves only where nothing was measured. */
const BOUND = /(?<![a-z])(max|min|spec|specified|specification|maximum|minimum|allowed|budget)(?![a-z])/i;
const MEASURED = /meas|actual|gemessen/i;
const OTHER_QUANTITY = /dbm|dbuv|temp|length|time|date|power|(?<![a-z])[mk]?w(atts?)?(?![a-z])|[([](m|ft|n?s)[)\]]/i;
const SENT = /sent|source|gen|input|(?<![a-z])(p?in|tx|set|ref|sg)(?![a-z])|reference|nominal|without/i;
const RECEIVED = /meas|rec[ei]|read|meter|sensor|output|(?<![a-z])(p?out|rx|sa|with)(?![a-z])/i;
/** Three columns rounded to a tenth may differ by this much. */
const AGREEMENT_DB = 0.151;
const DATA_SHEET_ROUNDING = 0.03;
const MOST_CHOICES = 12;
/** A cable seldom loses more, and its reflection nearly always lies further down. */
const USUAL_LOSS_DB = 10;

/** A sent and a measured level, whose difference is the loss. */
function levelCandidates(columns: SweepColumn[], { valuesOf }: TableSource): Candidate[] {
  // A power that is negative can only be in dBm.
  const isLevel = ({ header, part, column }: SweepColumn) =>
    /dbm/i.test(header) || (part === 'unknown' && /power|level/i.test(header) && middleOf(valuesOf(column)) < 0);
  const levels = columns.filter((each) => isLevel(each) && !each.isLoss && !NEVER_A_LOSS.test(each.header));
  const only = (pattern: RegExp, other: RegExp) =>
    levels.filter(({ header }) => pattern.test(header) && !other.test(header));
  const [sent, received] = [only(SENT, RECEIVED), only(RECEIVED, SENT)];
  const rest = (known: SweepColumn[]) => (levels.length === 2 ? levels.find((each) => each !== known[0]) : undefined);
  const from = sent.length === 1 ? sent[0] : received.length === 1 ? rest(received) : undefined;
  const to = received.length === 1 ? received[0] : sent.length === 1 ? rest(sent) : undefined;
  if (!from || !to) return [];
  return [
    {
      column: to.column,
      source: `Column ${nameOf(from)} less column ${nameOf(to)}`,
      lossesDb: valuesOf(from.column).map((dbm, row) => dbm - valuesOf(to.column)[row]!),
      conversion: 'The loss is the sent level less the measured one.',
    },
  ];
}

/** The column that holds the loss. Every other that should hold it too is checked against it. */
export function chooseLoss(
  columns: SweepColumn[],
  source: TableSource,
): Candidate & { notes: string[]; warnings: string[] } {
  const { name, table, valuesOf, options } = source;
  const stated = options.column ? statedColumn(name, columns, options.column) : null;
  const mayBeLoss = (each: SweepColumn) =>
    (!NEVER_A_LOSS.test(each.header) || (each.isMemory && each.role === 'reading')) &&
    (each.parameter
      ? each.role === 'reading' || each.part === 'db'
      : each.isLoss ||
        !(
          isCounter(each) ||
          (OTHER_QUANTITY.test(each.header) && each.part !== 'db' && !/ratio|offset|corr/i.test(each.header))
        ));
  const isUnbound = (each: SweepColumn) =>
    mayBeLoss(each) &&
    !BOUND.test(each.header) &&
    (each.parameter ? !isReflection(each.parameter) : each.isLoss || MEASURED.test(each.header));
  const hasUnbound = columns.some(isUnbound);
  const open = columns.filter(
    (each) => each === stated || (mayBeLoss(each) && !(hasUnbound && BOUND.test(each.header))),
  );
  const readings = readingsOf(
    open.map((each) => ({ ...each, role: 'reading' })),
    valuesOf,
  );
  const levels = levelCandidates(columns, source);
  const candidateOf = (reading: Reading): Candidate => ({
    column: reading.first.column,
    source: `Column ${[reading.first, ...(reading.form?.first === 'real' ? [reading.second!] : [])].map(nameOf).join(' and column ')}`,
    ...lossesOf(reading, source),
  });
  if (stated) {
    const reading = readings.find(({ first }) => first.column === stated.column) ?? {
      parameter: null,
      first: stated,
      second: null,
      form: null,
    };
    const level = options.unit ? undefined : levels.find(({ column }) => column === stated.column);
    const warnings =
      stated.parameter && isReflection(stated.parameter)
        ? ['The stated column is named as a reflection, which is not a cable’s loss.']
        : [];
    return { ...(level ?? candidateOf(reading)), notes: [], warnings };
  }
  const through = readings.filter(({ parameter }) => parameter && !isReflection(parameter));
  const path =
    through.length > 0
      ? choosePath(
          name,
          through.map((each) => ({ parameter: each.parameter!, lossesDb: candidateOf(each).lossesDb })),
          options,
        )
      : null;
  const unnamed = readings.filter(({ parameter }) => !parameter);
  const [perLength, whole] = [true, false].map((wanted) =>
    unnamed.filter(({ first }) => Boolean(perLengthIn(first.header)) === wanted),
  ) as [Reading[], Reading[]];
  const above = parameterAbove(table, name);
  const isOfReflection = above !== null && isReflection(above);
  const isMeasured = ({ part, header }: SweepColumn) => !isOfReflection && part === 'db' && MEASURED.test(header);
  const named = [
    ...whole.filter(({ first }) => first.isLoss || isMeasured(first)),
    ...through.filter(({ parameter }) => parameter!.join() === path!.parameter.join()),
  ];
  const others = isOfReflection ? [] : whole.filter((each) => !named.includes(each));
  const inUnits = others.filter(({ form }) => form);
  const hasWhole = named.length + levels.length > 0;
  const candidates = [
    ...named.map(candidateOf),
    ...levels,
    ...(!hasWhole || options.lengthM ? perLength : []).map(candidateOf),
    ...(hasWhole || perLength.length > 0 ? [] : inUnits.length > 0 ? inUnits : others).map(candidateOf),
  ];
  const chosen = candidates.find((each) => MEAN.test(each.source)) ?? candidates[0];
  const checks = candidates.filter((each) => each !== chosen);
  if (!chosen) throw noLoss(name, columns, isOfReflection ? parameterName(...above) : null);
  const share = perLength.length > 0 ? DATA_SHEET_ROUNDING : 0;
  for (const other of checks) {
    const row = chosen.lossesDb.findIndex((db, at) => Math.abs(db - other.lossesDb[at]!) > AGREEMENT_DB + share * db);
    if (row >= 0) throw disagreement(candidates, row, source);
  }
  const isUnnamed = !hasWhole && perLength.length === 0 && above === null;
  const doubts =
    isUnnamed && middleOf(chosen.lossesDb) > USUAL_LOSS_DB
      ? [`${chosen.source} is not named as a loss, and is large for one. Check that it is no reflection.`]
      : [];
  const gapDbOf = ({ lossesDb }: Candidate) =>
    lossesDb.reduce((most, db, at) => Math.max(most, Math.abs(db - chosen.lossesDb[at]!)), 0);
  return {
    ...chosen,
    notes: [
      ...(path?.conversions ?? []),
      ...checks
        .slice(0, MOST_CHOICES)
        .map((each) => `${each.source} agrees with it, within ${formatDb(gapDbOf(each))}.`),
    ],
    warnings: [...(path?.warnings ?? []), ...doubts],
  };
}

function disagreement(candidates: Candidate[], row: number, { name, table }: TableSource): CableQuestion {
  const shown = candidates.slice(0, MOST_CHOICES);
  const given = shown.map(({ source, lossesDb }) => `${source.replace('C', 'c')} gives ${formatDb(lossesDb[row]!)}`);
  return new CableQuestion(
    `${name}, line ${table.lines[row]}: the columns disagree: ${given.join(', and ')}. Which is the cable’s loss?`,
    `State it with --column ${shown.map(({ column }) => column + 1).join(' or ')}.`,
    shown.map(({ source, column, lossesDb }) => ({
      label: `${source}: about ${formatDb(middleOf(lossesDb))}`,
      answer: { column: column + 1 },
    })),
  );
}

function noLoss(name: string, columns: SweepColumn[], notedReflection: string | null): Error {
  const reflection = columns.find(({ parameter }) => parameter && isReflection(parameter));
  if (reflection || notedReflection)
    return reflectionOnly(name, reflection ? `column ${nameOf(reflection)}` : notedReflection!);
  const levels = columns.filter(({ header }) => /dbm/i.test(header));
  if (levels.length === 1)
    return new CableQuestion(
      `${name}: column ${nameOf(levels[0]!)} is a level, and gives the loss only if 0 dBm was sent.`,
      `If it was, state --column ${levels[0]!.column + 1}. If not, add a column "Sent (dBm)".`,
      [{ label: '0 dBm was sent', answer: { column: levels[0]!.column + 1 } }],
    );
  const held = columns.length > 0 ? ` It has column ${columns.slice(0, 5).map(nameOf).join(', ')}.` : '';
  return new NoLoss(
    `${name} does not show which column is the loss.${held} Give the loss in dB, under the header "Loss (dB)".`,
  );
}
