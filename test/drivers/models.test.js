import { expect, onTestFinished, test } from 'vitest';
import { MODELS } from '../../drivers';
import { parseBench } from '../../drivers/bench-file';
import { instrumentForms, modelNamed } from '../../drivers/models';

const resource = 'TCPIP0::127.0.0.1::5025::SOCKET';
const baseStation = { driver: 'rs-cmw500', resource };

test.each(MODELS)('the form of $driver offers every setting but the table of uplinks', ({ role, driver, settings }) => {
  const { fields } = instrumentForms()[role].find((form) => form.driver === driver);
  expect(fields.map(({ key }) => key)).toEqual(Object.keys(settings.shape).filter((key) => key !== 'uplinks'));
});

test.each([
  [{ baseStation: { driver: 'other', resource } }, /baseStation\.driver: .*rs-cmw500/],
  [{ baseStation: { ...baseStation, levelAs: 'epre' } }, /baseStation: .*levelAs/],
  [{ baseStation, stirrers: [{ driver: 'maturo', resource, axis: 'x' }] }, /stirrers\[0\]\.axis: write the axis/],
  [{ baseStation, analyser: { driver: 'maturo', resource } }, /analyser\.driver: .*rs-znb/],
  [{ virtual: { tester: 'other' } }, /virtual\.tester: .*rs-cmw500/],
])('%j is refused, and the field is named', (bench, cause) => {
  expect(() => parseBench(bench)).toThrow(cause);
});

test('a tester without a twin is refused on a virtual bench only', () => {
  const model = modelNamed('tester', 'rs-cmw500');
  const { twin } = model;
  delete model.twin;
  onTestFinished(() => void (model.twin = twin));
  expect(parseBench({ baseStation }).baseStation).toMatchObject(baseStation);
  expect(() => parseBench({ virtual: {}, baseStation })).toThrow('baseStation.driver: rs-cmw500 has no virtual twin');
});
