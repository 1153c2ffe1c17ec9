import type { Figure } from '../../base/figure';
import type { GlossaryTerm } from '../../base/glossary';
import type { View } from '../../base/plot';
import { z } from '../../base/validate';
import type { ImportedCurve } from '../../formats/curves/read-curve';
import type { ImportedPowers } from '../../formats/power/power-samples';
import type { Batch, BatchPurpose } from '../../lte/batch';
import { maxThroughputMbps } from '../../lte/transport-block';
import type { UplinkAllocation } from '../../lte/uplink';
import type { Cell } from '../../model/cell';
import { streamCount, type LinkSettings } from '../../model/link';
import type { Analysis, Shown } from './analysis';
import type { CurveScale } from './curve-plot';
import type { BatchRequest, Ending, Setting, StepSetting } from './procedure';

/** How a lab's file is to be read, beside its columns. */
export interface FileGoals extends LinkSettings {
  gainPercent: number;
  bler: number;
  maxThroughputMbps?: number;
  independentPositions?: number;
}

/** A figure that a limit can be set on. */
export interface Criterion<Own extends Analysis = Analysis> {
  /** Its key in a plan's limit. */
  key: `${'max' | 'min'}${string}Dbm`;
  label: string;
  /** Null until it is known. `bler` is the error rate that it is for, where it has one. */
  figure(analysis: Own): { levelDbm: number | null; uncertaintyDb: number | null; bler: number | null };
}

/** What a result is, however it came about: two methods may give the same kind, and so may a lab's file. */
export interface Kind<Own extends Analysis = Analysis> {
  name: Own['kind'];
  /** What a file of this kind holds. */
  fileLabel: string;
  /** The figure that a result is known by. */
  mainLabel: GlossaryTerm;
  mainLevelDbm(analysis: Own): number | null;
  criteria: Criterion<Own>[];
  /** It gives a TIS, read with a model of the receiver in the chamber's fading. */
  hasModel: boolean;
  /** The error rate that its TIS is at, where that is not the middle of the receiver's edge. */
  ownBler?(analysis: Own): number;
  /** The levels that a comparison sets side by side, by PoD in per cent. */
  comparedPercents: number[];
  /** What the measurement itself gives; before that, how it was modelled; and last, how well the model fits. */
  ownFigures(analysis: Own): Figure[];
  setUpFigures?(analysis: Own): Figure[];
  fitFigures?(analysis: Own): Figure[];
  /** What it gives together with the finished results of the same channel and antennas, the latest last. */
  relate?(analysis: Own, others: readonly Analysis[]): Own;
  /** The main one first. */
  views(analysis: Shown<Own>, scale: CurveScale): View[];
  /** Left out where no file of levels and throughput holds this kind. */
  fromFile?(curve: ImportedCurve, goals: FileGoals): Own;
  /** Its file is read stirrer position by position, and not as one curve. */
  byPosition?: boolean;
  /** In place of `fromFile`, for a kind whose file is a list of power samples. */
  fromPowerFile?(powers: ImportedPowers, goals: FileGoals): Own;
  /** What it adds to the figures of an exported campaign, for checking an import. */
  stored: z.ZodRawShape;
}

/** A way of measuring. Code outside its folder asks it, and never compares its name. */
export interface Method<
  Settings extends z.ZodRawShape = z.ZodRawShape,
  Own = { [Key in keyof Settings]: z.output<Settings[Key]> },
> {
  label: string;
  /** Its keys in a plan. The forms are drawn from them. */
  settings: Settings;
  needs: { path: 'air' | 'cable'; stirring: 'turning' | 'stepped' | 'none' };
  /** For a method that measures the device's transmitter: the blocks that it is to send on. */
  uplink?(plan: Own, cell: Cell): UplinkAllocation;
  /** The same method for `2x2-sm`. Null where there is none; left out where the streams make no difference. */
  twoStreams?: Method<Settings, Own> | null;
  /** It goes on until the plan's target uncertainty is met. */
  hasTarget: boolean;
  kind: Kind;
  /** As `Kind.ownBler`, before anything is measured. */
  ownBler?(plan: Own): number;
  next(batches: readonly Batch[], setting: Setting<Own>): BatchRequest | Ending;
  read(batches: readonly Batch[], setting: StepSetting<Own>, hasEnded: boolean): Analysis;
  /** Of bench time, roughly, for the forecast. */
  seconds(setting: StepSetting<Own>): number;
  /** For batches of database schema 2 and export format 1, which did not say. By default `curve`. */
  impliedPurpose?(subframes: number): BatchPurpose;
  /** Where its own exported counts are not read as any file of its kind is. */
  fromExport?(curve: ImportedCurve, goals: FileGoals): Analysis;
}

/** Lets the types of a method's settings follow from their schema. */
export const defineMethod = <Settings extends z.ZodRawShape>(method: Method<Settings>): Method<Settings> => method;

export const maximumMbpsOf = ({ step, conditions }: StepSetting): number =>
  streamCount(step.antennas) * (conditions.maxThroughputMbps ?? maxThroughputMbps(step.mcs, step.bandwidthMhz));

/** TIS is judged at the plan's error rate where it has one, and else at the method's own. */
export const tisCriterion = <Own extends Analysis>(ownBler: (analysis: Own) => number): Criterion<Own> => ({
  key: 'maxTisDbm',
  label: 'TIS',
  figure: (analysis) =>
    analysis.isJudgedAtBler
      ? {
          levelDbm: analysis.tisAtBlerDbm ?? null,
          uncertaintyDb: analysis.tisAtBlerUncertaintyDb ?? null,
          bler: analysis.verdictBler!,
        }
      : { levelDbm: analysis.tisDbm, uncertaintyDb: analysis.uncertaintyDb, bler: ownBler(analysis) },
});
