import type { SentFile } from '../../../shared/api/api';
import type { ComparisonRequest } from '../../../shared/api/calls/results';
import type { Bench } from '../../../shared/bench/bench';
import { campaignEntries, curveEntry, type Entry } from '../../../shared/compare/entries';
import { compare, type Comparison } from '../../../shared/compare/pairs';
import { InputError } from '../../../shared/base/errors';
import { analysisOf, type FileAnalysis, type FileSettings } from '../../../shared/files/file-request';
import { parseKeptCurve, type CurveLabel, type KeptCurve } from '../../../shared/files/kept-curve';
import { withSetUp } from '../../../shared/formats/curves/exported-set-up';
import { answered } from '../../../shared/formats/question';
import { causeOf } from '../../../shared/present/report/findings';
import type { ComparisonSubject } from '../../../shared/present/report/report';
import { withoutFlags } from '../../../shared/base/without-flags';
import { bytesOf } from '../calls/handlers';
import type { Services } from '../services';

/** An answer that raised its own question again would have no end. */
const MAX_QUESTIONS = 10;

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

/** A kept file may raise a question that it did not when it was kept. Nobody can be asked, so it gets the first answer. */
async function keptEntry({ pool }: Services, name: string, curve: KeptCurve): Promise<Entry> {
  const bytes = bytesOf(curve.file);
  const asked: string[] = [];
  let { settings } = curve;
  let reading = await pool.run('readFile', bytes, settings);
  for (let choice; (choice = reading.choices[0]) && asked.length < MAX_QUESTIONS;) {
    asked.push(`${causeOf(reading.problem!)} The kept curve is read with the first answer, "${choice.label}".`);
    settings = answered(settings, choice);
    reading = await pool.run('readFile', bytes, settings);
  }
  if (reading.problem)
    throw new InputError(
      `The kept curve "${name}" gives no result with the settings that it was kept with. ${withoutFlags(reading.problem)} Open ${curve.file.name} again for that, and keep it anew.`,
    );
  const analysis = analysisOf(reading, curve.file.name);
  const warnings = [...new Set([...asked, ...analysis.warnings])].map(withoutFlags);
  const setUp = reading.preview?.setUp;
  return curveEntry(
    name,
    { ...curve, settings: setUp ? withSetUp(settings, setUp) : settings },
    { ...analysis, warnings },
  );
}

export async function comparisonSubject(
  services: Services,
  { sources, by, between }: ComparisonRequest,
): Promise<ComparisonSubject> {
  const { curves, campaigns } = services.store;
  const entries: Entry[] = [];
  const benches = new Map<string, Bench>();
  for (const source of new Set(sources)) {
    const curve = curves.get(source);
    if (curve) entries.push(await keptEntry(services, source, curve));
    else {
      const campaign = campaigns.campaign(source);
      entries.push(...campaignEntries(campaign));
      benches.set(campaign.id, campaign.bench);
    }
    // A run's batches get their turn between two campaigns.
    await new Promise(setImmediate);
  }
  return { comparison: compare(entries, by, between), benches };
}

export const compareSources = async (services: Services, request: ComparisonRequest): Promise<Comparison> =>
  (await comparisonSubject(services, request)).comparison;
