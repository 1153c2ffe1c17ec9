import type { Figure, TextTable } from '../../base/figure';
import type { Plot } from '../../base/plot';
import type { Bench } from '../../bench/bench';
import type { Campaign } from '../../campaign/campaign';
import type { Comparison } from '../../compare/pairs';
import type { FileAnalysis } from '../../files/file-request';
import type { WholeLot } from '../lot-results';
import type { ReportChoices } from './report-choices';

export type Tone = 'plain' | 'muted' | 'good' | 'warn' | 'bad';

export type Block =
  | { type: 'heading'; text: string }
  | { type: 'paragraph'; text: string; tone?: Tone }
  | { type: 'banner'; text: string; tone: Tone }
  | { type: 'figures'; figures: Figure[] }
  | { type: 'table'; table: TextTable }
  /** Side by side, with the figures on their right. */
  | { type: 'plots'; title: string; plots: Plot[]; figures?: Figure[] };

/** What a report says, apart from how it is laid out. */
export interface Report {
  title: string;
  /** Stands at the foot of every page. */
  reference: string;
  /** That of the data, so that the same data always give the same file. */
  time: string | null;
  simulated: boolean;
  /** Each gets a place to sign, at the foot of page one. */
  signers?: string[];
  blocks: Block[];
}

export interface ReportedFile {
  name: string;
  analysis: FileAnalysis;
  /** As the user stated them. */
  independentPositions?: number;
}

export interface CampaignSubject {
  campaign: Campaign;
  /** Those of the same device in its lot. */
  otherCampaigns?: Campaign[];
  choices?: ReportChoices;
}

export type LotSubject = WholeLot & { choices?: ReportChoices };

export interface ComparisonSubject {
  comparison: Comparison;
  /** By campaign, each as it was kept with that campaign. */
  benches?: Map<string, Bench>;
}

export type ReportSubject = CampaignSubject | LotSubject | ComparisonSubject | { file: ReportedFile };

export const paragraphs = (texts: (string | null)[], tone?: Tone): Block[] =>
  texts.flatMap((text) => (text ? { type: 'paragraph', text, tone } : []));

export const tables = (...all: TextTable[]): Block[] =>
  all.flatMap((table) => (table.rows.length > 0 ? { type: 'table', table } : []));

/** Nothing, where it would have no content. */
export const section = (title: string, blocks: Block[]): Block[] =>
  blocks.length > 0 ? [{ type: 'heading', text: title }, ...blocks] : [];
