import { kindOf } from '../methods';
import type { Analysis } from '../methods/common/analysis';
import { MODEL_NAMES, type FrequencyModel } from '../model/link';

/** It has a TIS, and is to be judged at an error rate that takes the receiver's edge, which is not known yet. */
export const awaitsEdge = (analysis: Analysis): boolean =>
  analysis.isJudgedAtBler === true && analysis.tisDbm !== null && analysis.tisAtBlerDbm === undefined;

/** Figures issued before they named their model were read with an ideal receiver. */
export const modelOf = (analysis: Analysis): FrequencyModel | null =>
  kindOf(analysis).hasModel ? (analysis.frequencyModel ?? (analysis.profile ? 'unrounded' : 'rounded')) : null;

/** Empty by cable, where no model is needed. */
export const modelNameOf = (analysis: Analysis): string =>
  modelsOf([analysis])
    .map((model) => MODEL_NAMES[model])
    .join();

export const modelsOf = (analyses: readonly Analysis[]): FrequencyModel[] => [
  ...new Set(analyses.flatMap((analysis) => modelOf(analysis) ?? [])),
];

/** The error rate of `tisAtBlerDbm`, known or awaited. Older figures hold it as `bler`. */
export function tisBlerOf(analysis: Analysis): number | null {
  if (awaitsEdge(analysis)) return analysis.verdictBler!;
  return analysis.tisAtBlerDbm === undefined ? null : (analysis.tisBler ?? analysis.bler ?? null);
}
