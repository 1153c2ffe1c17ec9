import { describe, expect, test } from 'vitest';
import { fileSettingsSchema } from '../../../shared/files/file-request';
import { readFile } from '../../../shared/files/read-file';
import { answered } from '../../../shared/formats/question';
import { Random } from '../../../shared/math/random';
import { RESPELLINGS } from '../../support/respelled.js';
import { DECOYS, FAMILIES, LEVELS, READINGS } from '../../support/lab-columns.js';

const DRAWS = { plain: 100, family: 24 };
const TOLERANCE_DB = 0.15;
const MOST_QUESTIONS = 3;

/** The chance that a mean of `order` exponential terms exceeds `threshold`, by Erlang's sum. */
function erlangTail(order, threshold) {
  let [term, total] = [Math.exp(-order * threshold), 0];
  for (let count = 1; count <= order; count++) [total, term] = [total + term, (term * order * threshold) / count];
  return total;
}

function drawnCurve(random) {
  const pick = (list) => list[Math.floor(random.uniform() * list.length)];
  const order = pick([1, 2, 4, 8, 16, 28]);
  const tisDbm = -100 + 15 * random.uniform();
  const stepDb = pick([0.25, 0.5, 1]);
  const topDbm = Math.round(tisDbm) + (order < 4 ? 30 : 12);
  const levelsDbm = Array.from(
    { length: (topDbm - Math.round(tisDbm) + 10) / stepDb },
    (_, at) => topDbm - at * stepDb,
  );
  const podAt = (levelDbm) => erlangTail(order, 10 ** ((tisDbm - levelDbm) / 10));
  const [lossDb, bandwidthMhz, maxMbps] = [pick([8, 12.5, 27, 41]), pick([5, 10, 20]), pick([4.392, 18.336, 75.376])];
  const set = { pick, random, podAt, lossDb, bandwidthMhz, maxMbps, order, tisDbm };
  return { ...set, levelsDbm: pick([levelsDbm, levelsDbm.toReversed()]) };
}

/** A file of one known curve. `family` gives some of its parts, and the others are drawn from the usual ones. */
function drawnFile(seed, family) {
  const curve = drawnCurve(new Random(16, seed));
  const { pick, random } = curve;
  const { level = pick(LEVELS)(curve), reading = pick(READINGS)(curve), spoilt = () => [] } = family(curve);
  const decoys = DECOYS.filter(() => random.uniform() < 0.2).map((decoy) => decoy(curve));
  const columns = [...level.columns, ...reading, ...decoys]
    .map((column) => ({ column, rank: random.uniform() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ column }) => column);
  const rows = curve.levelsDbm
    .flatMap((levelDbm) => [...spoilt(levelDbm), { levelDbm, pod: curve.podAt(levelDbm) }])
    .map((point, row) => columns.map(([, cell]) => cell({ ...point, row })))
    .map((cells) => cells.map((cell) => (typeof cell === 'number' ? Number(cell.toFixed(6)) : cell)));
  const header = columns.map(([name]) => name).join();
  const spelling = pick(Object.keys(RESPELLINGS));
  return {
    bytes: RESPELLINGS[spelling](`${[header, ...rows].join('\n')}\n`),
    settings: fileSettingsSchema.parse({ tx: 1, rx: 1, nfd: curve.order, ...level.options }),
    tisDbm: curve.tisDbm,
    name: `seed ${seed}, ${spelling}: ${header} with ${JSON.stringify(level.options)}`,
  };
}

const isRight = ({ analysis, problem }, { tisDbm }) => !problem && Math.abs(analysis.tisDbm - tisDbm) < TOLERANCE_DB;

async function hasRightAnswer(file, settings, choices, questionsLeft) {
  for (const choice of questionsLeft > 0 ? choices : []) {
    const next = answered(settings, choice);
    const reading = await readFile(file.bytes, next);
    if (isRight(reading, file) || (await hasRightAnswer(file, next, reading.choices, questionsLeft - 1))) return true;
  }
  return false;
}

async function outcomesOf(family, draws) {
  const faults = [];
  let rightCount = 0;
  for (let seed = 0; seed < draws; seed++) {
    const file = drawnFile(seed, family);
    const reading = await readFile(file.bytes, file.settings);
    const { analysis, problem, choices } = reading;
    if (isRight(reading, file)) rightCount++;
    else if (!problem) faults.push(`${file.name} is ${(analysis.tisDbm - file.tisDbm).toFixed(2)} dB off`);
    else if (choices.length > 0 && !(await hasRightAnswer(file, file.settings, choices, MOST_QUESTIONS)))
      faults.push(`${file.name} has no right answer to: ${problem}`);
  }
  return { faults, rightShare: rightCount / draws };
}

describe('a known curve among decoy columns, in any order, unit and spelling', () => {
  test('gives the right TIS or a question with a right answer, and mostly the TIS', async () => {
    const { faults, rightShare } = await outcomesOf(() => ({}), DRAWS.plain);
    expect(faults).toEqual([]);
    expect(rightShare).toBeGreaterThan(0.8);
  });

  for (const [name, family] of Object.entries(FAMILIES))
    test(`gives no wrong number with ${name}`, async () => {
      expect((await outcomesOf(family, DRAWS.family)).faults).toEqual([]);
    });
});
