import { expect, test } from 'vitest';
import { parseBench } from '../../../drivers/bench-file';
import { faultAtLabel, faultsIn, faultsOf } from '../../../shared/base/field-faults';
import { validate, z } from '../../../shared/base/validate';
import { parsePlan } from '../../../shared/campaign/plan';
import { planWith } from '../../support/cli.js';

test.each([
  [{ mcs: 40 }, 'mcs: is from 0 to 28'],
  [{ mcs: -1 }, 'mcs: is from 0 to 28'],
  [{ mcs: 1.5 }, 'mcs: must be a whole number'],
  [{ bands: [3, NaN] }, 'bands[1]: must be a number'],
  [{ bands: 3 }, 'bands: must be a list'],
  [{ bands: undefined }, 'bands: is missing'],
  [{ limits: [{ maxTisDbm: 85 }] }, 'limits[0].maxTisDbm: is from -160 to 0'],
  [{ repeats: 0 }, 'repeats: must be at least 1'],
  [{ operator: 'x'.repeat(201) }, 'operator: takes at most 200 characters'],
  [{ loadings: [' '] }, 'loadings[0]: must not be blank'],
  [{ frequencyModel: 'best' }, /frequencyModel: must be "\w+", "\w+" or "\w+"/],
  [{ msc: 19 }, 'there is no setting called "msc"'],
  [{ nfd: 'many' }, /nfd: .*"infinite"/],
])('a plan with %j is refused in words that name the key', (changes, words) => {
  expect(() => parsePlan(planWith(changes))).toThrow(words);
});

test('an end that is itself not allowed is not given as part of a range', () => {
  expect(() => validate(z.number().positive().max(5), 0, 'width')).toThrow('must be above 0');
});

test("no value in any key of a plan or a bench brings out the schema library's own words", () => {
  const wrong = [null, NaN, -1e9, 1e9, 0.123, '', 'x', [], [null], {}, { x: 1 }, true];
  const wholes = [
    [parsePlan(planWith({ limits: [{ maxTisDbm: -85 }] })), parsePlan],
    [parseBench({ virtual: {} }), parseBench],
  ];
  const spoilt = (part) =>
    Object.entries(typeof part === 'object' ? (part ?? {}) : {}).flatMap(([key, inner]) =>
      [...wrong, ...spoilt(inner)].map((value) =>
        Object.assign(Array.isArray(part) ? [...part] : { ...part }, { [key]: value }),
      ),
    );
  const messages = wholes.flatMap(([whole, parse]) =>
    spoilt(whole).flatMap((value) => faultsOf(() => parse(value)).map(({ message }) => message)),
  );
  expect(messages.length).toBeGreaterThan(1000);
  expect(
    [...new Set(messages)].filter((text) => /Invalid|Too (big|small)|expected|Unrecog|[<>]=|\d{12}/.test(text)),
  ).toEqual([]);
});

test('each fault of a refusal is found again at its key, and any other error at none', () => {
  expect(faultsOf(() => parsePlan(planWith({ mcs: 40, msc: 1, limits: [{ maxTisDbm: 85 }] })))).toEqual([
    { path: '', message: 'there is no setting called "msc"' },
    { path: 'mcs', message: 'is from 0 to 28' },
    { path: 'limits[0].maxTisDbm', message: 'is from -160 to 0' },
  ]);
  expect(faultsIn('Tester: no answer.')).toEqual([{ path: '', message: 'Tester: no answer.' }]);
});

test.each([
  ['MCS', 'is from 0 to 28', false, 'MCS is from 0 to 28'],
  ['TIS at most, dBm', 'is from -160 to 0', false, 'TIS at most is from −160 to 0 dBm'],
  ['Target, ± dB', 'is from 0.01 to 3', false, 'Target is from 0.01 to 3 dB'],
  ['Error rate, %', 'an error rate is from 0.001 to 0.5', true, 'Error rate is from 0.1 to 50 %'],
  ['Bands', '99 is not an LTE band', false, 'Bands: 99 is not an LTE band'],
])('at the field %s, a fault goes by the label and its unit', (label, message, isPercent, shown) => {
  expect(faultAtLabel(label, message, isPercent)).toBe(shown);
});
