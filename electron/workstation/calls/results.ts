import { preferencesSchema } from '../../../shared/api/api';
import { relateFiles } from '../../../shared/files/file-request';
import type { ReportSubject } from '../../../shared/present/report/report';
import type { PreferenceFile } from '../host/preferences';
import { receiverTable } from '../model/receivers';
import { analyseSent, compareSources, comparisonSubject, keepCurve } from '../results/comparisons';
import { resultsBytes } from '../results/exports';
import { campaignSubject, fileNameOf, wholeLot } from '../results/subjects';
import type { Services } from '../services';
import { sentFile, type Handlers } from './handlers';

export function resultCalls(services: Services, preferences: PreferenceFile) {
  async function report(name: string, subject: ReportSubject) {
    const { letterhead } = preferencesSchema.parse(preferences.store);
    const { bytes, warnings } = await services.pool.run('makeReport', subject, letterhead);
    return { ...sentFile(`${name}.pdf`, bytes), warnings };
  }

  return {
    compare: (request) => compareSources(services, request),
    modelReceiver: (setUp) => receiverTable(services.pool, setUp),
    modelSelectivityLosses: (setUp) => services.pool.run('selectivityLosses', setUp),
    getVerdictBlers: ({ id }) => services.store.campaigns.verdictBlers(id),
    keepCurve: (curve) => keepCurve(services, curve),
    listCurves: () =>
      services.store.curves.all().map(({ name, document: { label, simulated } }) => ({ name, label, simulated })),
    deleteCurve: ({ name }) => services.store.curves.remove(name),
    async exportResults({ id, lot, format }) {
      const bytes = await resultsBytes(services, { id, lot }, format);
      return sentFile(`${fileNameOf(id ?? lot!)}-results.${format}`, bytes);
    },
    reportCampaign: ({ id, ...choices }) => report(`stirbench-${id}`, campaignSubject(services, id, choices)),
    reportLot: ({ name, ...choices }) => report(fileNameOf(name), { ...wholeLot(services, name), choices }),
    reportComparison: async (request) =>
      report(`stirbench-by-${request.by}`, await comparisonSubject(services, request)),
    async reportFile({ references, ...own }) {
      const [first, ...others] = await Promise.all(
        [own, ...references].map(({ file, settings }) => analyseSent(services, file, settings)),
      );
      const { name } = own.file;
      return report(name.replace(/\.\w+$/, ''), {
        file: {
          name,
          analysis: relateFiles(first!, others, own.settings.bler),
          independentPositions: own.settings.independentPositions,
        },
      });
    },
  } satisfies Partial<Handlers>;
}
