import { expect } from 'vitest';

/** Makes a call as the window's own page does, and gives the reply. */
export const callFrom = (page, name, input) =>
  page.evaluate(([name, input]) => globalThis.stirbench.call(name, input), [name, JSON.parse(JSON.stringify(input))]);

export async function startOn(page, bench, plan) {
  const name = 'Served bench';
  expect(await callFrom(page, 'saveBench', { bench: { ...bench, name } })).toMatchObject({ ok: true });
  expect(await callFrom(page, 'startCampaign', { plan, benchId: name })).toMatchObject({ ok: true });
}
