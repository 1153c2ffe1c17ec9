// Starts a campaign and prints its results: node run-campaign.mjs ADDRESS, with the address that `stirbench serve` printed.
import { setTimeout as sleep } from 'node:timers/promises';

const address = new URL(process.argv[2]);

async function call(name, input) {
  const response = await fetch(new URL(`/api/${name}`, address), {
    method: 'POST',
    headers: { Authorization: `Bearer ${address.searchParams.get('token')}` },
    body: JSON.stringify(input),
  });
  const { ok, value, error } = await response.json();
  if (!ok) throw new Error(error.message);
  return value;
}

const plan = { device: { name: 'Dongle A' }, bands: [3, 7], bandwidthsMhz: [20], antennas: ['2x2'] };
const { id } = await call('startCampaign', { plan, benchId: 'virtual-flat-out' });

let campaign;
do {
  await sleep(500);
  campaign = await call('getCampaign', { id });
} while (campaign.status === 'running');

if (campaign.status !== 'complete') throw new Error(campaign.error?.message ?? campaign.status);
for (const { band, tisDbm, uncertaintyDb, simulated } of campaign.results)
  console.log(
    `Band ${band}: ${tisDbm.toFixed(2)} dBm ± ${uncertaintyDb?.toFixed(2)} dB${simulated ? ' (simulated)' : ''}`,
  );
