import { expect, test } from 'vitest';
import { packed, unpacked } from '../../../electron/workstation/workers/long-lists';

const edges = () =>
  Array.from({ length: 10_000 }, (_, row) => ({ position: row + 1, thresholdDbm: row % 7 ? -90 - row / 3 : null }));
const crossed = (value) => unpacked(structuredClone(packed(value)));

test('a long list of figures crosses as columns, and comes back as it was', () => {
  const reply = { ok: true, value: { edges: edges(), warnings: ['One'], bytes: Uint8Array.of(1), tisDbm: null } };
  expect(packed(reply).value.edges.packedColumns.position).toBeInstanceOf(Float64Array);
  expect(JSON.stringify(crossed(reply))).toBe(JSON.stringify(reply));
});

test.each([
  ['a text', { position: 1, thresholdDbm: '-90' }],
  ['NaN', { position: 1, thresholdDbm: NaN }],
  ['undefined', { position: 1, thresholdDbm: undefined }],
  ['a key less', { position: 1 }],
  ['a key more', { position: 1, thresholdDbm: -90, runningTisDbm: -90 }],
  ['its keys in another order', { thresholdDbm: -90, position: 1 }],
  ['no record', 5],
])('a list whose last item holds %s is not changed', (_, item) => {
  expect(crossed([...edges(), item]).at(-1)).toStrictEqual(item);
});
