import type { SentFile } from '../../../shared/api/api';
import type { ComparisonRequest } from '../../../shared/api/calls/results';
import { campaignEntries, curveEntry, type Entry } from '../../../shared/compare/entries';
import { compare, type Comparison } from '../../../shared/compare/pairs';
import { InputError } from '../../../shared/base/errors';
import { analysisOf, type FileAnalysis, type FileSettings } from '../../../shared/files/file-request';
import { parseKeptCurve, type CurveLabel } from '../../../shared/files/kept-curve';
import { bytesOf } from '../calls/handlers';
import type { Services } from '../services';

/** Throws where the file gives no result. */
export async function analyseSent({ pool }: Services, file: SentFile, settings: FileSettings): Promise<FileAnalysis> {
  return analysisOf(await pool.run('readFile', bytesOf(file), settings), file.name);
}

export async function keepCurve(
  services: Services,
  { name, ...curve }: { name: string; file: SentFile; settings: FileSettings; label: CurveLabel },
): Promise<void> {
  const { simulated } = await analyseSent(services, curve.file, curve.settings);
  const { curves, history } = services.store;
  if (curves.get(name) || history.has(name)) throw new InputError(`The name "${name}" is taken. Choose another.`);
  curves.save(name, parseKeptCurve({ ...curve, simulated }));
}

async function entriesOf(services: Services, source: string): Promise<Entry[]> {
  const { curves, campaigns } = services.store;
  const curve = curves.get(source);
  if (!curve) return campaignEntries(campaigns.campaign(source));
  return [curveEntry(source, curve, await analyseSent(services, curve.file, curve.settings))];
}

export async function compareSources(
  services: Services,
  { sources, by, between }: ComparisonRequest,
): Promise<Comparison> {
  const entries: Entry[] = [];
  for (const source of new Set(sources)) {
    entries.push(...(await entriesOf(services, source)));
    // A run's batches get their turn between two campaigns.
    await new Promise(setImmediate);
  }
  return compare(entries, by, between);
}
